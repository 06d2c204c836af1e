"""Each package, used outside the checkout, nests a job."""

import importlib.util
import re
import shutil
import sys
from pathlib import Path

import pytest

from tests.e2e.support import awkward_job, load, needs, placements, run, save
from tests.server.nestd_process import BUILD, IS_SANITIZED, ROOT

MANUAL = ROOT / "docs/integration.md"
NEST = """
import sys, nestd
with nestd.Client(sys.argv[1]) as client:
    print(nestd.__file__, len(client.nest(nestd.load_job("job.json")).layouts[0].placements))
"""


def test_a_cmake_project_finds_the_installed_libraries(server):
    run("cmake", "--install", BUILD, "--prefix", "installed", "--component", "development")
    prefix = Path("installed").rename("moved").resolve()
    shutil.copytree(ROOT / "tests/e2e/consumer", "consumer")
    flags = [f"-DCMAKE_PREFIX_PATH={prefix}"]
    if IS_SANITIZED:
        flags.append("-DCMAKE_EXE_LINKER_FLAGS=-fsanitize=address,undefined")
    run("cmake", "-S", "consumer", "-B", "out", "-G", "Ninja", *flags)
    assert not re.search(rf"(\s|-I){re.escape(str(ROOT))}\b", Path("out/build.ninja").read_text())
    run("cmake", "--build", "out")
    for command in (["out/with_core"], ["out/with_client", server.address]):
        assert float(run(*command).stdout) == pytest.approx(60, abs=1e-3)
    run("out/released")

    headers = prefix / "include/nestd"
    installed = {path.relative_to(headers).as_posix() for path in headers.glob("c*/**/*.h")}
    rows = re.findall(r"^\| `(c\w+[\w/]*)/` \| (.*) \|$", MANUAL.read_text(), re.M)
    named = {f"{folder}/{name}" for folder, row in rows for name in re.findall(r"`(.*?)`", row)}
    assert installed == named
    for header in installed:
        included = re.findall(r'#include "((?:core|client)/.*)"', (headers / header).read_text())
        assert installed >= set(included), header


@needs("dpkg-shlibdeps", "file")
def test_the_deb_has_the_programs_and_names_their_libraries():
    only_programs = ("-D", "CPACK_COMPONENTS_ALL=runtime")
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd(), *only_programs)
    (deb,) = Path().glob("nestd_*.deb")
    assert "libgrpc++" in run("dpkg-deb", "--field", deb, "Depends").stdout
    run("dpkg-deb", "--extract", deb, "root")
    assert Path("root/usr/lib/systemd/system/nestd.service").exists()
    version = deb.name.split("_")[1]
    assert version in run("root/usr/bin/nestd", "--version").stdout
    assert f'version = "{version}"' in (ROOT / "client/python/pyproject.toml").read_text()
    job = save("job.json", awkward_job(moveLimit=500))
    run("root/usr/bin/nestctl", "nest", job, "--out", "r.json")
    assert len(placements(load("r.json"))) == 11


@pytest.mark.skipif(
    not all(map(importlib.util.find_spec, ("pip", "setuptools", "wheel"))),
    reason="needs pip, setuptools and wheel, which .ci/run installs",
)
def test_the_python_client_installs_from_its_wheel(server):
    shutil.copytree(ROOT / "client/python", "source", ignore=shutil.ignore_patterns("build"))
    pip, offline = (sys.executable, "-m", "pip"), ("--no-index", "--no-deps")
    run(*pip, "wheel", *offline, "--no-build-isolation", "./source")
    run(*pip, "install", *offline, "--target", "site", *Path().glob("*.whl"))
    assert Path("site/nestd/py.typed").exists() and Path("site/nesting/v1/job_pb2.pyi").exists()
    save("job.json", awkward_job(moveLimit=500))
    done = run(sys.executable, "-c", NEST, server.address, env={"PYTHONPATH": "site"})
    assert done.stdout.split() == [str(Path("site/nestd/__init__.py").resolve()), "11"]
