"""From a path to text, however the file was saved."""

import codecs
import io
import os
import re
import sys
import zlib
from importlib import import_module
from typing import IO

from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.text import printable
from outerpaths._formats.text.messages import CUT_SHORT, NOT_UNICODE, Notify, fault, line_at, quoted

MAX_BYTES = 512 * 2**20
# Lines, brackets and tags: each takes a byte in a file, but a hundred in memory.
MAX_PARTS = 40_000_000
MAX_SEPARATORS = 150_000_000
MAX_UNBROKEN = 32 * 2**20

_PIECE = 2**20
_NO_MARKS = bytes(set(range(256)) - set(b"\n{[<(,;|\t"))
_LEAVE_OUT = "leave out what is not needed"

_COMPRESSED = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](?:1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\0"}
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,99}encoding\s*=\s*["']([\w.-]{1,40})""")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


def name_of(path: FilePath) -> str:
    """Return what messages call the file."""
    return "standard input" if path == "-" else printable(os.fspath(path))


def read_bytes(path: FilePath) -> bytes:
    """Return a file's content, unpacked if it is compressed. `-` is standard input."""
    name = name_of(path)
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("standard input is closed; give a file's name")
            return _unpacked(_read_within_limit(sys.stdin.buffer, name), name)
        with open(path, "rb") as stream:
            _check_size(os.fstat(stream.fileno()).st_size, name)
            return _unpacked(_read_within_limit(stream, name), name)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def _read_within_limit(stream: IO[bytes], name: str) -> bytes:
    """Meet the limits while reading, since a small compressed file can fill the memory."""
    whole, parts, cells, unbroken = io.BytesIO(), 0, 0, 0
    while piece := stream.read(_PIECE):
        whole.write(piece)
        _check_size(whole.tell(), name)
        if len(piece) < _PIECE:
            continue  # the end of the file, and all of most files
        marks = piece.translate(None, _NO_MARKS)
        found = sum(map(marks.count, b"\n{[<("))
        parts, cells = parts + found, cells + len(marks) - found
        cells += piece.count(b" ") - 2 * piece.count(b"  ")  # a run of blanks counts once at most
        unbroken = 0 if found or b"\r" in piece else unbroken + len(piece)
        for amount, limit, what in (
            (parts, MAX_PARTS, "lines, brackets and tags"),
            (cells, MAX_SEPARATORS, "separators"),
            (unbroken, MAX_UNBROKEN, "bytes without a line end, a bracket or a tag"),
        ):
            if amount > limit:
                raise InputError(f"{name}: past the limit of {limit:,} {what}; {_LEAVE_OUT}")
    return whole.getvalue()


def _check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise InputError(f"{name}: past the limit of {MAX_BYTES // 2**20} MiB; {_LEAVE_OUT}")


def _unpacked(data: bytes, name: str) -> bytes:
    packer = next((packer for packer, mark in _COMPRESSED.items() if re.match(mark, data)), None)
    if packer is None:
        return data
    module = import_module(packer)
    try:
        with module.open(io.BytesIO(data)) as stream:
            return _read_within_limit(stream, name)
    except (OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)):
        raise InputError(f"{name}: the {packer} data is damaged; {CUT_SHORT}") from None


def decode(data: bytes, name: str, notify: Notify, encoding: str | None = None) -> str:
    """Return text without a byte-order mark, and with every line ended by a line feed.

    `encoding` is for files that are neither UTF-8, UTF-16 nor UTF-32, which show what they are.
    """
    if data.startswith(_ARCHIVES):
        raise InputError(
            f"{name}: an archive, or a workbook that is not read; save it as CSV, or unpack it"
        )
    if encoding:
        _check_encoding(encoding)
    if wide := _wide_encoding(data):
        text = _decode_as(wide, data, name)
    else:
        text = _decode_narrow(data.removeprefix(codecs.BOM_UTF8), name, notify, encoding)
    if "\r" in text:
        text = re.sub("\r\r?\n|\r", "\n", text)
    # Files that were joined keep their marks, and DOS ends a file with Ctrl-Z.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    if (at := text.find("\0")) >= 0:
        raise fault(name, line_at(text, at), "a NUL byte, so this is not text; save it as UTF-8")
    return text


def _wide_encoding(data: bytes) -> str | None:
    """Recognise UTF-16 and UTF-32 by a mark, or by the zero bytes in their ASCII characters."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    sample = data[:4096]
    zeros = [sample[offset::4].count(0) for offset in range(4)]
    if len(sample) >= 4 and max(zeros[0], zeros[3]) >= len(sample) // 4:
        if min(zeros[2], zeros[3]) * 5 > len(sample):
            return "utf-32-le"
        if min(zeros[0], zeros[1]) * 5 > len(sample):
            return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if abs(even - odd) * 8 > len(sample):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_narrow(data: bytes, name: str, notify: Notify, encoding: str | None) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    if encoding:
        return _decode_as(encoding, data, name)
    if (declared := _DECLARED.match(data)) and not declared[1].lower().startswith(b"utf"):
        return _decode_as(declared[1].decode(), data, name)
    # Byte by byte, so that a UTF-8 file with one line from another editor keeps its names.
    escaped = data.decode(errors="surrogateescape")
    text = escaped.translate(_WINDOWS_1252)
    at = next(_STRAY_BYTE.finditer(escaped)).start()
    sample = text[max(at - 12, text.rfind("\n", 0, at) + 1) : at + 12].splitlines()[0]
    notify(
        f"{name}: {NOT_UNICODE}, where line {line_at(text, at)} has "
        f"{quoted(sample)}; if that is wrong, name the code page with --encoding"
    )
    return text


def _check_encoding(encoding: str) -> None:
    try:
        b"\0\0\0\0".decode(encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding: {quoted(encoding)} is not known; give a name such as cp1251 or gbk"
        ) from None


def _decode_as(encoding: str, data: bytes, name: str) -> str:
    remedy = "save the file as UTF-8, or name its code page with --encoding"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise fault(name, f"byte {error.start}", f"not {encoding} text; {remedy}") from None
    except (LookupError, ValueError):
        raise InputError(f"{name}: cannot be read as {encoding}; {remedy}") from None
