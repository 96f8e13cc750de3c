"""What the commands that search have in common: checking a long proof."""

from outerpaths._cli.output import StatusLine, collector_paused
from outerpaths._core.claims import Claims
from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._core.seal import seal_or_drop_proof


def checked(claims: Claims, clock: Clock) -> tuple[Claims, str]:
    """Return claims and their certificate: without the proof, if the user will not wait for it."""
    status = StatusLine()

    def progress(done: int, total: int) -> None:
        if clock.abandoned:
            raise StoppedError
        again = "Ctrl-C again" if clock.interrupted else "Ctrl-C twice"
        status.show(f"checking the proof, step {done} of {total}; {again} leaves it out")

    with status, collector_paused():
        return seal_or_drop_proof(claims, clock, progress)
