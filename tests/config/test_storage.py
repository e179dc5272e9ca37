import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from config.disk import DiskStorage


def test_a_write_that_fails_leaves_nothing_on_disk(tmp_path):
    class Breaks(ContentFile):
        def chunks(self):
            yield b"half of it"
            raise OSError("No space left on device")

    with pytest.raises(OSError, match="No space"):
        DiskStorage(tmp_path).save("letters/a.pdf", Breaks(b""))
    assert list((tmp_path / "letters").iterdir()) == []


@pytest.mark.django_db
def test_a_file_is_never_overwritten():
    names = [default_storage.save("twice.pdf", ContentFile(content)) for content in (b"first", b"second")]
    assert [default_storage.open(name).read() for name in names] == [b"first", b"second"]


@pytest.mark.django_db
def test_ready_says_what_is_down_whatever_the_host(client, settings, tmp_path):
    assert client.get("/ready", HTTP_HOST="10.0.0.7").json() == {"database": True, "storage": True, "broker": True}
    (tmp_path / "file").touch()
    broken = {"BACKEND": "config.disk.DiskStorage", "OPTIONS": {"location": tmp_path / "file/folder"}}
    settings.STORAGES = settings.STORAGES | {"default": broken}
    answer = client.get("/ready")
    assert (answer.status_code, answer.json()["storage"]) == (503, False)
    assert client.get("/health").status_code == 200
