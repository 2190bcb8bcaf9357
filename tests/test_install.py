"""The wheel and a git URL, as a new user gets them: a clean environment, another folder, and no writable cache."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from importlib import import_module
from pathlib import Path

import pytest

from bemvoid.cli.main import COMMANDS
from tests.support import ROOT, posix_only

pytestmark = pytest.mark.slow

SOURCES = ("bemvoid", "fitting", "figures", "pyproject.toml", "README.md")
# Root ignores file modes unless it gives up this capability.
IS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0
OBEYING_MODES = ("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override") if IS_ROOT else ()


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{shlex.join(map(str, command))}\n{done.stdout}\n{done.stderr}"
    return done.stdout


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout")
    for name in SOURCES:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, folder)
    run("git", "init", "-q", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "All", cwd=folder)
    return folder


def part_of(env, name):
    """A virtual environment's `scripts` or `purelib` folder, which each system lays out in its own way."""
    return Path(sysconfig.get_path(name, "venv", {"base": env}))


def install(env, *arguments):
    run(sys.executable, "-m", "venv", "--without-pip", env)
    target = ("--python", part_of(env, "scripts") / "python")
    installer = (sys.executable, "-m", "pip", *target, "install")
    if "--no-deps" not in arguments and shutil.which("uv"):  # far quicker; the README's line tries them with pip
        installer = ("uv", "pip", "install", *target)
    run(*installer, "-q", *arguments, env=environment(env))
    return env


def install_beside(installed, env, *arguments):
    """Install bemvoid alone, and look for whatever else is imported in the environment that has it already."""
    install(env, "--no-deps", *arguments)
    (part_of(env, "purelib") / "zz_read_last.pth").write_text(str(part_of(installed, "purelib")), encoding="utf-8")
    return env


def environment(env, **changes):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "NUMBA", "XDG"))}
    return inherited | {"PATH": f"{part_of(env, 'scripts')}{os.pathsep}{os.environ['PATH']}", "LANG": "C"} | changes


@pytest.fixture(scope="module")
def installed(checkout, tmp_path_factory):
    """The folder of an environment that holds the wheel and its dependencies."""
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "--wheel-dir", folder, checkout)
    return install(folder / "env", *folder.glob("*.whl"))


def package_files(env):
    package = part_of(env, "purelib") / "bemvoid"
    files = (path for path in package.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(package): path.read_bytes() for path in files}


def test_a_git_url_installs_the_same_files_as_the_wheel(installed, checkout, tmp_path):
    from_git = install_beside(installed, tmp_path / "env", f"git+{checkout.as_uri()}")
    assert package_files(from_git) == package_files(installed)
    assert Path("figures/index.html") in package_files(from_git)
    assert run(part_of(from_git, "scripts") / "bemvoid", "--version", env=environment(from_git)).startswith("bemvoid ")


def test_an_editable_install_finds_both_mapped_folders_in_the_checkout(installed, checkout, tmp_path):
    env = install_beside(installed, tmp_path / "env", "-e", checkout)
    for name in ("fitting", "figures"):
        script = f"from importlib.util import find_spec; print(find_spec('bemvoid.{name}').origin)"
        found = run(part_of(env, "scripts") / "python", "-B", "-c", script, cwd=tmp_path, env=environment(env))
        assert Path(found.strip()).samefile(checkout / name / "__init__.py")


@posix_only
def test_table_runs_with_a_read_only_package_and_home(installed, tmp_path):
    package = part_of(installed, "purelib") / "bemvoid"
    env = environment(installed, HOME=str(tmp_path))
    assert not any((package.parent / name).exists() for name in ("fitting", "figures", "tests"))
    assert (package / "py.typed").exists()
    run("chmod", "-R", "a-w", package, tmp_path)
    try:
        assert subprocess.run([*OBEYING_MODES, "touch", package / "probe"], capture_output=True).returncode
        out = run(*OBEYING_MODES, "bemvoid", "table", "--json", cwd=tmp_path, env=env)
    finally:
        run("chmod", "-R", "u+w", package, tmp_path)
    assert json.loads(out)["values"]["k_y"][5] == pytest.approx(0.9305, abs=0.0015)


def test_python_in_the_checkout_finds_both_mapped_folders(installed, checkout):
    script = "import bemvoid.fitting, bemvoid.figures; print(bemvoid.fitting.__file__)"
    found = run(part_of(installed, "scripts") / "python", "-B", "-c", script, cwd=checkout, env=environment(installed))
    assert found.startswith(str(checkout))


@posix_only
@pytest.mark.parametrize("command", COMMANDS)
def test_the_example_in_each_help_runs_as_printed(installed, command, tmp_path):
    env = environment(installed, HOME=str(tmp_path))
    example = run("bemvoid", command, "--help", env=env).partition("\nexample:\n")[2]
    assert example.split() == import_module(f"bemvoid.cli.commands.{command.replace('-', '_')}").EXAMPLE.split()
    run("bash", "-ec", example, cwd=tmp_path, env=env)
