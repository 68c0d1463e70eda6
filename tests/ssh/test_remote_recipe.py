"""The README's recipe for several machines, against a real sshd on 127.0.0.1 with throwaway keys."""
import os
import socket
import subprocess

import pytest

from examples import examples, run_example
from support import PROGRAM


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture
def remote(tmp_path_factory):
    """A folder whose `config` makes host1 that server. Its jobs run in `home`, and are noted in `commands`."""
    folder, port = tmp_path_factory.mktemp("remote"), free_port()
    (folder / "home").mkdir()
    for key in ["host", "user"]:
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / key], check=True)
    (folder / "known").write_text(f"[127.0.0.1]:{port} {(folder / 'host.pub').read_text()}")
    (folder / "config").write_text(f"""
        Host host1
        HostName 127.0.0.1
        Port {port}
        IdentityFile {folder}/user
        IdentitiesOnly yes
        UserKnownHostsFile {folder}/known
        BatchMode yes""")
    (folder / "stp2json").write_text(f'#!/bin/sh\necho "$@" >> {folder}/commands\nexec {PROGRAM} "$@"\n')
    (folder / "stp2json").chmod(0o755)
    (folder / "server").write_text(f"""
        ListenAddress 127.0.0.1:{port}
        HostKey {folder}/host
        AuthorizedKeysFile {folder}/user.pub
        AuthenticationMethods publickey
        StrictModes no
        PidFile none
        ForceCommand cd {folder}/home && PATH={folder}:$PATH && eval "$SSH_ORIGINAL_COMMAND"
        """)
    if os.geteuid() == 0:
        os.makedirs("/run/sshd", exist_ok=True)  # the service would have made it
    with subprocess.Popen(["/usr/sbin/sshd", "-D", "-e", "-f", folder / "server"], stderr=subprocess.PIPE) as server:
        try:
            assert b"Server listening" in server.stderr.readline()
            yield folder
        finally:
            server.terminate()


@pytest.mark.parametrize("session", examples("README.md", remote=True))
def test_example(session, remote, tmp_path):
    printed, shown = run_example(session, tmp_path, f"export PARALLEL_SSH='ssh -F {remote}/config'")
    assert printed == shown
    assert "-l samples/" in (remote / "commands").read_text()
    assert list((remote / "home").rglob("*.stp")) == []
