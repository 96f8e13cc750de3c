import bz2
import gzip
import lzma

import pytest

from outerpaths import InputError
from support.private import decode, held_back, read_bytes
from support.private import decoding as source

TEXT = "Zürich,Genève\nKøge,€\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", [TEXT, "1 2", "北京,上海,3\n上海,广州,4\n"])
def test_unicode_is_recognised_without_a_word(text, encoding, mark):
    assert decode((mark + text).encode(encoding), "f", pytest.fail) == text


def test_line_ends_and_leftovers():
    data = b"a\r\nb\rc\r\r\n\xef\xbb\xbfd\n\x1a"
    assert decode(data, "f", pytest.fail) == "a\nb\nc\nd\n"


@pytest.mark.parametrize(
    "data", [TEXT.encode("cp1252"), "Zürich,".encode() + "Genève\nKøge,€\n".encode("cp1252")]
)
def test_windows_text_is_read_with_a_notice(data):
    notices = []
    assert decode(data, "f", notices.append) == TEXT
    [notice] = notices
    assert "Windows-1252" in notice and "line 1" in notice and "--encoding" in notice


def test_a_named_or_declared_code_page_is_no_guess():
    assert decode("Москва".encode("cp1251"), "f", pytest.fail, "cp1251") == "Москва"
    assert decode("Москва".encode(), "f", pytest.fail, "cp1251") == "Москва"
    xml = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>'
    assert decode(xml.encode("iso-8859-2"), "f", pytest.fail) == xml


def test_a_later_error_mentions_the_guess():
    with pytest.raises(InputError, match=r"no such node .*--encoding"), held_back(print) as notify:
        decode("Москва".encode("cp1251"), "f", notify)
        raise InputError("no such node")


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"source,target\nand\0more,here", None, "line 2: a NUL"),
        (b"PK\x03\x04...", None, "save it as CSV"),
        ("ab".encode("utf-16")[:-1], None, "not utf-16"),
        (b"\xff", "ascii", "byte 0: not ascii"),
        (b"a", "klingon", "not known"),
        (b"a", "hex", "not known"),
        (b'<?xml version="1.0" encoding="klingon"?>\xff', None, "cannot be read as klingon"),
    ],
)
def test_what_is_not_text(data, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(data, "f", pytest.fail, encoding)


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_compressed_files(packer, tmp_path, monkeypatch):
    path, packed = tmp_path / "f", packer.compress(b"1 2\n" * 1000)
    path.write_bytes(packed)
    assert read_bytes(path) == b"1 2\n" * 1000
    monkeypatch.setattr(source, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="past the limit"):
        read_bytes(path)
    monkeypatch.undo()
    for damaged in packed[:-9], packed[:12] + bytes(20):
        path.write_bytes(damaged)
        with pytest.raises(InputError, match="damaged"):
            read_bytes(path)


@pytest.mark.parametrize("level", range(1, 10))
def test_bzip2_at_every_level(level, tmp_path):
    (tmp_path / "f").write_bytes(bz2.compress(b"1 2\n", level))
    assert read_bytes(tmp_path / "f") == b"1 2\n"


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "f").open("wb") as stream:
        stream.truncate(source.MAX_BYTES + 1)
    with pytest.raises(InputError, match="512 MiB"):
        read_bytes(tmp_path / "f")


@pytest.mark.parametrize(
    ("limit", "repeated", "what"),
    [
        ("MAX_PARTS", b"[{}]\n", "lines, brackets and tags"),
        ("MAX_SEPARATORS", b",,,\n", "separators"),
        ("MAX_UNBROKEN", b"1 2 ", "bytes without a line end"),
    ],
)
def test_a_limit_is_met_before_the_file_is_unpacked(limit, repeated, what, tmp_path, monkeypatch):
    monkeypatch.setattr(source, limit, 1000)
    (tmp_path / "f").write_bytes(gzip.compress(repeated * 2**20, 1)[:-9])
    with pytest.raises(InputError, match=f"limit of 1,000 {what}"):
        read_bytes(tmp_path / "f")


def test_what_cannot_be_opened(tmp_path):
    for path in tmp_path, tmp_path / "missing":
        with pytest.raises(InputError, match="cannot read"):
            read_bytes(path)
