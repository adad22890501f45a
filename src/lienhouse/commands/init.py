"""`lienhouse init`: a project of the user's own, with Lienhouse as its package."""

import shutil
from pathlib import Path

import yaml

from lienhouse.project import bundled_project, copy_files, copy_project, make_empty_folder, package_folder

_TEMPLATE = Path(__file__).with_name("thin_project")


def write_thin_project(folder: Path) -> None:
    make_empty_folder(folder)
    copy_files(_TEMPLATE, folder)
    profile = (bundled_project() / "profiles.yml").read_text(encoding="utf-8")
    (folder / "profiles.yml").write_text(profile.replace("lienhouse:", "my_lienhouse:", 1), encoding="utf-8")
    packages = yaml.safe_dump({"packages": [{"local": str(bundled_project())}]})
    advice = "# The installed Lienhouse. `lienhouse build` finds it anywhere, and plain dbt needs its path here.\n"
    (folder / "packages.yml").write_text(advice + packages, encoding="utf-8")
    (folder / ".gitignore").write_text("warehouse/\ntarget/\nlogs/\ndbt_packages/\n")
    install_package(folder)


def install_package(project: Path) -> None:
    """What `dbt deps` does, for a project that lacks Lienhouse because it is new or has come from another machine."""
    package = package_folder(project)
    if package.exists():
        return
    package.parent.mkdir(exist_ok=True)
    package.unlink(missing_ok=True)
    try:
        package.symlink_to(bundled_project(), target_is_directory=True)
    except OSError:  # Windows allows links only to some users.
        shutil.rmtree(package, ignore_errors=True)
        copy_project(package)
