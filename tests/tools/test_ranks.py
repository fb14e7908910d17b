"""Real ranks under `mpirun`. That listens on every address, so the tests run in a network of their own."""
import os
import shutil
import signal
import subprocess
import sys
import unittest
from pathlib import Path

from campaigns import BRIEF, COMMANDS, CampaignTest, reference, wait_for_saves
from program import PATIENCE_S, PROGRAM, ROOT, ask, call, parse

MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "oob_tcp_if_include", "lo",
          "--mca", "btl_tcp_if_include", "lo", "--mca", "pml", "ob1"]
ENDLESS = ["estimate", *BRIEF, "--runs", "1e9", "--jobs", "1", "--json"]


def rank_process(launcher, rank):
    for pid in subprocess.check_output(["pgrep", "-P", str(launcher.pid)], text=True).split():
        if f"OMPI_COMM_WORLD_RANK={rank}" in Path(f"/proc/{pid}/environ").read_text().split("\0"):
            return int(pid)
    raise AssertionError(f"there is no rank {rank}")


class UnderMpirun(CampaignTest):
    def launch(self, *arguments):
        return self.start(*arguments, launcher=[*MPIRUN, "--mca", "btl", "self,vader", "-n", "3"])

    def test_three_ranks_give_the_same_bits_and_only_one_has_the_files(self):
        for name, command in COMMANDS.items():
            with self.subTest(name):
                own = [*command, "--json"]
                first = [*MPIRUN, "--mca", "btl", "self,tcp", "-n", "1", PROGRAM, *own]
                process = self.start(*own, launcher=[*first, ":", "-n", "2", "-wdir", str(self.folder)])
                stdout, stderr = process.communicate(timeout=PATIENCE_S)
                self.assertEqual((process.returncode, stdout), (0, reference(name)), stderr)
                self.assertRegex(stderr, r"3 ranks; handing out and merging \d+ blocks")

    def test_jobs_are_for_each_rank(self):
        stdout, _ = self.launch("estimate", *BRIEF, "--jobs", 2).communicate(timeout=PATIENCE_S)
        self.assertEqual(stdout.count("on 6 threads"), 1)

    def test_bad_input_is_told_once_and_ends_all(self):
        for arguments, words in ((["estimate", "absent.yaml"], "absent.yaml"),
                                 (["estimate", *BRIEF, "--rnus", "5"], "--rnus")):
            process = self.launch(*arguments)
            _, stderr = process.communicate(timeout=PATIENCE_S)
            self.assertEqual((process.returncode, stderr.count(words)), (2, 1), stderr)

    def resume(self):
        """The checkpoint has runs, and they are the right ones."""
        runs = parse(call("merge", self.file, "--json").stdout)["runs"]
        self.assertGreater(runs, 0)
        more = ["estimate", *BRIEF, "--runs", runs + 10]
        self.assertEqual(ask(*more, "--checkpoint", self.file), ask(*more))
        self.file.unlink()

    def test_a_dead_rank_ends_the_job_and_leaves_the_checkpoint(self):
        for rank in (2, 0):
            process = self.launch(*ENDLESS, "--checkpoint", self.file)
            wait_for_saves(self.file, 4, process)
            os.kill(rank_process(process, rank), signal.SIGKILL)
            process.communicate(timeout=PATIENCE_S)
            self.assertNotEqual(process.returncode, 0)
            self.resume()

    def test_a_signal_to_any_rank_interrupts_all(self):
        process = self.launch(*ENDLESS, "--checkpoint", self.file)
        wait_for_saves(self.file, 4, process)
        os.kill(rank_process(process, 1), signal.SIGTERM)
        stdout, _ = process.communicate(timeout=PATIENCE_S)
        self.assertEqual((process.returncode, parse(stdout)["partial"]), (3, True))
        self.assertEqual(call("merge", self.file, "--json").stdout, stdout)
        self.resume()


def main():
    apart = [str(ROOT / "tools/on-loopback")]
    if "HEADWAY_ON_LOOPBACK" in os.environ:
        unittest.main(verbosity=2)
    elif shutil.which("mpirun") and subprocess.run([*apart, "true"], check=False).returncode == 0:
        sys.exit(subprocess.run([*apart, sys.executable, "-B", *sys.argv], check=False).returncode)
    else:
        print("SKIPPED: the tests of ranks need mpirun, and the right to make a network namespace")
        sys.exit(1 if "HEADWAY_NEEDS_MPI" in os.environ else 0)


if __name__ == "__main__":
    main()
