"""A whole library in one ZIP file, and back."""

from __future__ import annotations

import os
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from chartlas.core.errors import FileError, LibraryError
from chartlas.core.files import PARTIAL, whole_file
from chartlas.core.images import unreadable
from chartlas.core.progress import Progress
from chartlas.store import integrity, migrations
from chartlas.store.catalog import CATALOG, Catalog
from chartlas.store.store import KEPT_SOURCES, Store


def back_up(store: Store, target: Path, progress: Progress) -> None:
    """Others may go on using the library: they wait only while the catalog is copied."""
    if target.exists() and not _is_backup(target):
        raise FileError(target, "it is there already and is no backup; choose another name")
    try:
        with (
            whole_file(target) as file,
            zipfile.ZipFile(file, "w", strict_timestamps=False) as archive,
        ):
            files = list(_files(store))
            for done, each in enumerate(files, 1):
                _copy(archive, store, each)
                progress("Backing up", done, len(files))
            with Catalog.of(store.folder).closed():
                catalog = [
                    store.folder / name for name in (migrations.MARKER, CATALOG, f"{CATALOG}.wal")
                ]
                for each in (*_files(store), *catalog):
                    _copy(archive, store, each)
    except OSError as error:
        reason = f"cannot be written ({error.strerror or error}); choose another path"
        raise FileError(target, reason) from None


def restore(backup: Path, folder: Path) -> None:
    """The library appears whole or not at all."""
    if folder.is_file() or (folder.is_dir() and any(folder.iterdir())):
        raise LibraryError(f"{folder}: it is not empty; restore into a new folder with --library")
    try:
        backup.open("rb").close()
    except OSError as error:
        raise FileError(backup, unreadable(error)) from None
    if not _is_backup(backup):
        raise FileError(backup, "not a whole backup; give a file that `chartlas backup` made")
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(PARTIAL, ".", folder.parent) as beside:
            _unpack(backup, Path(beside, "library"))
            if folder.exists():
                folder.rmdir()
            os.rename(Path(beside, "library"), folder)
    except (zipfile.BadZipFile, zlib.error, EOFError) as error:
        raise FileError(backup, f"the backup is damaged ({error}); use another copy") from None
    except OSError as error:
        raise LibraryError(
            f"{folder}: cannot be written ({error.strerror}); choose another"
        ) from None
    store = Store(folder)
    with store.write() as db:  # Items may have been removed while the backup ran.
        integrity.delete_stray_files(db, store.media)
    store.close()


def _unpack(backup: Path, folder: Path) -> None:
    with zipfile.ZipFile(backup) as archive:
        if sum(each.file_size for each in archive.filelist) > shutil.disk_usage(folder.parent).free:
            raise FileError(backup, "it needs more room than the disk has; restore onto another")
        archive.extractall(folder)


def _is_backup(file: Path) -> bool:
    try:
        with zipfile.ZipFile(file) as archive:
            return {migrations.MARKER, CATALOG} <= archive.NameToInfo.keys()
    except (OSError, zipfile.BadZipFile):
        return False


def _files(store: Store) -> Iterator[Path]:
    kept = (file for name in KEPT_SOURCES for file in (store.folder / name).glob("*/*"))
    return (file for file in (*store.media.files(), *kept) if file.suffix != PARTIAL)


def _copy(archive: zipfile.ZipFile, store: Store, file: Path) -> None:
    name = file.relative_to(store.folder).as_posix()
    try:
        if name not in archive.NameToInfo:
            archive.write(file, name)
    except FileNotFoundError:
        pass  # Removed meanwhile.
