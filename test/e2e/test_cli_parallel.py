# SPDX-License-Identifier: GPL-2.0-or-later
"""The recipe of docs/command.md, through an sshd of this test's own on loopback."""
import os
import re
import shutil
import socket
import subprocess
import time
import unittest
from pathlib import Path

from harness import tshark
from harness.command import PROGRAM, cellkey
from harness.scratch import scratch_folder

SAMPLES = tshark.ROOT / "samples"


class Parallel(unittest.TestCase):
    def start_sshd(self, folder):
        """Returns an ssh command that logs in to it, whatever host it is given."""
        for key in "host", "user":
            subprocess.run(["ssh-keygen", "-qt", "ed25519", "-N", "", "-f", folder / key],
                           check=True)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        (folder / "sshd").write_text(
            f"ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host\nPidFile {folder}/pid\n"
            f"AuthorizedKeysFile {folder}/user.pub\nStrictModes no\nPasswordAuthentication no\n"
            f"SetEnv HOME={folder} WIRESHARK_CONFIG_DIR={folder}\n"
            f'ForceCommand cd {folder}; PATH={PROGRAM.parent}:$PATH; '
            'eval "$SSH_ORIGINAL_COMMAND"\n')
        (folder / "known").write_text(f"worker {(folder / 'host.pub').read_text()}")
        (folder / "ssh").write_text(
            f"HostName 127.0.0.1\nPort {port}\nHostKeyAlias worker\nBatchMode yes\n"
            f"IdentityFile {folder}/user\nIdentitiesOnly yes\nUserKnownHostsFile {folder}/known\n")
        if os.geteuid() == 0:
            Path("/run/sshd").mkdir(0o755, exist_ok=True)  # its service would make it
        sshd = subprocess.Popen(["/usr/sbin/sshd", "-D", "-f", folder / "sshd"])
        self.addCleanup(sshd.wait)
        self.addCleanup(sshd.terminate)
        while not (folder / "pid").exists():
            self.assertIsNone(sshd.poll())
            time.sleep(0.05)
        return f"ssh -F {folder}/ssh"

    def test_workers_give_the_report_of_a_local_run(self):
        folder = scratch_folder(self)
        ssh = self.start_sshd(folder)
        manual = (tshark.ROOT / "docs" / "command.md").read_text()
        recipe = re.search(r"^parallel .*?(?=^```)", manual, re.M | re.S)[0]
        keys, desk = SAMPLES / "keys.csv", folder / "desk"
        (desk / "captures").mkdir(parents=True)
        for name in "ussd.pcap", "umts-call.pcap", "akma.pcap":
            shutil.copy(SAMPLES / name, desk / "captures")
        environment = dict(tshark.environment(profile=folder), PARALLEL_SSH=ssh,
                           PATH=f"{PROGRAM.parent}:{os.environ['PATH']}")
        done = subprocess.run(["bash", "-c", recipe.replace("/etc/cellkey/keys", str(keys))],
                              cwd=desk, env=environment, stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", timeout=300)
        local = cellkey("read", "--keys", keys, "captures", cwd=desk, status=1)
        self.assertEqual((done.stdout, done.returncode), (local.stdout, 1), done.stderr)
        self.assertEqual(cellkey("merge", "--html", "all.jsonl", cwd=desk, status=1).stdout,
                         cellkey("read", "--html", "-k", keys, "captures", cwd=desk,
                                 status=1).stdout)


if __name__ == "__main__":
    unittest.main()
