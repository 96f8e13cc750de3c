"""Writing a file whole or not at all, and never over another that the command needs."""

import errno
import os
import shutil
import stat
import tempfile
from collections.abc import Hashable, Iterable
from pathlib import Path

from outerpaths._core.errors import InputError

FilePath = str | os.PathLike[str]

# By its suffixes, what a file's name may promise, and how to get that.
_PROMISED = {
    ".csv .tsv .xlsx .xls .ods": ("a table", "use --tables of solve or route, or convert --to csv"),
    ".png .jpg .jpeg .gif .webp .tif .tiff .bmp .pdf .eps": (
        "a picture of another kind",
        "convert the SVG of outerpaths draw with a program such as rsvg-convert or Inkscape",
    ),
    ".svg": ("a picture", "outerpaths draw makes one from the certificate"),
    ".json": ("JSON", "name the file .svg"),
}


def misleading_suffix(path: FilePath, written: str) -> str | None:
    """Return a note if a file's name promises something else than the SVG or JSON in it."""
    suffix = Path(path).suffix.lower()
    for suffixes, (promised, remedy) in _PROMISED.items():
        if suffix in suffixes.split() and suffix != f".{written.lower()}":
            kind = suffix[1:].upper()
            return f"{path} holds {written}, and not {kind}; for {promised}, {remedy}"
    return None


def keep_apart(written: Iterable[FilePath | None], read: Iterable[FilePath | None] = ()) -> None:
    """Refuse to write two outputs to one file, or one over an input, however each is spelled.

    None stands for an option that was not given.
    """
    taken = {_identity(path): path for path in read if path is not None and os.path.isfile(path)}
    for path in written:
        if path is not None and (identity := _identity(path)):
            if identity in taken:
                cause = f"writing {path} would overwrite {taken[identity]}"
                raise InputError(f"{cause}, which is the same file; choose another name")
            taken[identity] = path


def _identity(path: FilePath) -> Hashable:
    """Return what all names of a file share; None for a pipe or a device, which loses nothing."""
    try:
        status = os.stat(path)
    except OSError:
        return os.path.normcase(os.path.realpath(path))
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def check_writable(path: FilePath) -> None:
    """Refuse now a file that `write_whole` would refuse only after the work."""
    given = Path(path)
    try:
        if given.is_dir():
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
        if given.is_file() or not given.exists():  # opening a pipe would wait for its reader
            tempfile.TemporaryFile(dir=Path(os.path.realpath(given)).parent).close()
    except OSError as error:
        raise InputError(f"cannot write {given}: {error.strerror}") from None


def check_folder(path: FilePath | None) -> None:
    """Do the same for a folder, which need not exist yet."""
    if path is not None:
        folder = Path(path).absolute()
        nearest = next(above for above in (folder, *folder.parents) if os.path.lexists(above))
        try:
            tempfile.TemporaryFile(dir=nearest).close()
        except OSError as error:
            raise InputError(f"cannot write in the folder {path}: {error.strerror}") from None


def make_folder(path: FilePath) -> None:
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {path}: {error.strerror}") from None


def write_whole(path: FilePath, content: str | bytes) -> None:
    """Write beside the target and rename, so that a failure leaves the old file as it was."""
    given, data = Path(path), content.encode() if isinstance(content, str) else content
    try:
        if given.exists() and not given.is_file():
            # A pipe or a device cannot be replaced, only written to.
            given.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(given)), data)
    except OSError as error:
        raise InputError(f"cannot write {given}: {error.strerror}") from error


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".outerpaths-{os.urandom(8).hex()}")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
