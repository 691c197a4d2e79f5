import pytest

from pyfdagg import read_curves


@pytest.fixture
def read(tmp_path):
    """Reads text or bytes as a file."""

    def from_content(content, **options):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_curves(tmp_path / "file", **options)

    return from_content
