"""An independent checker of outerpaths certificates, in exact arithmetic.

docs/certificates.md defines the format; proofs/checker.md shows why acceptance implies each claim.
"""

from ._check import check
from ._verdict import Verdict

__version__ = "0.4.0"
__all__ = ["Verdict", "check"]
