"""The settings are read once in a process, so each of these starts its own."""

import pytest

from benchmarks.sites import Site
from sinmt_site.environment import secret_key


def test_the_proxy_set_up_passes_the_deployment_check(tmp_path):
    variables = {"SINMT_SITE_URL": "https://rate.example.org", "DJANGO_ALLOW_ASYNC_UNSAFE": ""}
    site = Site(tmp_path, variables=variables)
    assert "no issues (0 silenced)" in site.command("check", "--deploy", "--fail-level", "WARNING")


def test_each_data_folder_has_a_lasting_key_of_its_own(tmp_path):
    (other := tmp_path / "other").mkdir()
    assert secret_key(tmp_path) == secret_key(tmp_path) != secret_key(other)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://localhost/x"),
        ("SINMT_SITE_URL", "rate.example.org"),
        ("SINMT_TIME_ZONE", "Colombo"),
        ("SINMT_TRANSLATIONS_PER_MINUTE", "many"),
    ],
)
def test_a_wrong_variable_is_named(tmp_path, name, value):
    result = Site(tmp_path, variables={name: value}).attempt("setup")
    assert result.returncode == 1
    assert result.stderr.startswith(f"{name} must")


def test_a_command_before_setup_says_so(tmp_path):
    result = Site(tmp_path).attempt("run_systems", "everyday")
    assert result.returncode == 1
    assert 'Run the "setup" command first.' in result.stderr and "Traceback" not in result.stderr
