"""`--checkpoint`, `--shard` and `merge`: the same bits however the work is cut, and nothing lost."""
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest

from campaigns import (BRIEF, COMMANDS, FIXED, RARE, SEQUENTIAL, CampaignTest, model_of, reference,
                       rewrite, wait_for_saves)
from program import LOST_MESSAGES, PATIENCE_S, PROGRAM, ROOT, THREE_TRAINS, ask, call, output, parse

ENDLESS = ["estimate", *BRIEF, "--runs", "1e9", "--jobs", "1"]


class SameBits(CampaignTest):
    def test_on_any_number_of_threads(self):
        for name, command in COMMANDS.items():
            for jobs in (2, 7):
                with self.subTest(name, jobs=jobs):
                    self.assertEqual(output(*command, "--jobs", jobs, "--json"), reference(name))

    def test_from_merged_shards(self):
        for name, command in FIXED.items():
            with self.subTest(name):
                shards = [self.folder / f"{name}-{number}.hwck" for number in (1, 2, 3)]
                for number, file in enumerate(shards, 1):
                    result = ask(*command, "--shard", f"{number}/3", "--checkpoint", file, "--jobs", number)
                    self.assertEqual((result["shard"], result["partial"]), (number, False))
                whole = self.folder / f"{name}.hwck"
                self.assertEqual(output("merge", *reversed(shards), "--json", "-o", whole), reference(name))
                self.assertEqual(output("merge", whole, "--json"), reference(name))
                self.assertEqual(output(*command, "--checkpoint", whole, "--json"), reference(name))

    def test_after_20_kills(self):
        chance = random.Random(1)
        for name, command in COMMANDS.items():
            with self.subTest(name):
                self.file.unlink(missing_ok=True)
                kills = 0
                resumed = False
                while kills < 20:
                    process = self.start(*command, "--checkpoint", self.file, "--json",
                                         "--jobs", chance.choice([1, 2]))
                    # Some kills come before the first save, and the others after work has been saved.
                    wait_for_saves(self.file, chance.choice([0, 1, 1, 2]), process)
                    time.sleep(chance.uniform(0, 0.06))
                    process.kill()
                    stdout, stderr = process.communicate()
                    resumed = resumed or "going on from" in stderr
                    killed = process.returncode == -signal.SIGKILL
                    kills += killed
                    if stdout or not killed:
                        # A kill can come in the middle of the printing.
                        self.assertEqual(stdout, reference(name)[:len(stdout) if killed else None], stderr)
                        self.file.unlink()
                done = call(*command, "--checkpoint", self.file, "--json")
                self.assertEqual(done.stdout, reference(name))
                self.assertTrue(resumed or "going on from" in done.stderr)

    def test_when_extended(self):
        for name, command in FIXED.items():
            with self.subTest(name):
                file = self.folder / name
                output(*command[:-1], int(command[-1]) // 2, "--checkpoint", file)
                done = call(*command, "--checkpoint", file, "--json")
                self.assertEqual(done.stdout, reference(name))
                self.assertIn("going on from", done.stderr)


class Resuming(CampaignTest):
    def test_a_signal_saves_and_prints_what_there_is(self):
        runs = 0
        for stop in (signal.SIGINT, signal.SIGTERM):
            process = self.start(*ENDLESS, "--checkpoint", self.file, "--json")
            wait_for_saves(self.file, 3, process)
            process.send_signal(stop)
            stdout, _ = process.communicate(timeout=PATIENCE_S)
            self.assertEqual((process.returncode, parse(stdout)["partial"]), (3, True))
            self.assertGreater(parse(stdout)["runs"], runs)
            runs = parse(stdout)["runs"]
            shown = call("merge", self.file, "--json")
            self.assertEqual((shown.returncode, shown.stdout), (3, stdout))
            self.assertIn("unfinished", shown.stderr)
        more = ["estimate", *BRIEF, "--runs", runs + 1]
        self.assertEqual(ask(*more, "--checkpoint", self.file), ask(*more))

    def test_a_budget_covers_all_sittings(self):
        command = ["estimate", *BRIEF, "--jobs", 1, "--checkpoint", self.file, "--budget"]
        first = ask(*command, 0.1)
        self.assertEqual(ask(*command, 0.1), first)
        self.assertEqual(ask("merge", self.file), first)
        spent = float(call(*command, 0.1).stderr.split(", after ")[1].split()[0])
        self.assertGreater(ask(*command, spent + 0.5)["runs"], first["runs"])

    def test_a_pilot_that_steers_by_the_clock_is_replayed_as_it_was(self):
        for budget in (0.05, 0.5):
            command = [*RARE, "--budget", budget, "--checkpoint", self.file]
            first = ask(*command)
            self.assertEqual(ask(*command), first)
            self.assertEqual(ask("merge", self.file), first)

    def test_a_pilot_that_goes_on_may_want_fewer_plain_runs_than_are_saved(self):
        # With no hit yet, the first gives all the rest of its time to plain runs.
        command = [*RARE, "--set", "half_width_m=12", "--checkpoint", self.file, "--budget"]
        ask(*command, 0.2)
        longer = ask(*command, 1.5)
        self.assertEqual(ask(*command, 1.5), longer)
        self.assertEqual(ask("merge", self.file), longer)

    def test_a_count_that_the_clock_chose_does_not_become_a_fixed_one(self):
        timed = ask("estimate", *BRIEF, "--checkpoint", self.file, "--budget", 0.05)
        fixed = ["estimate", *BRIEF, "--runs", timed["runs"]]
        self.assertNotEqual(ask(*fixed)["interval"], timed["interval"])
        self.assertEqual(ask(*fixed, "--checkpoint", self.file)["hazards"], timed["hazards"])
        self.assertEqual(ask("merge", self.file)["hazards"], timed["hazards"])

    def test_a_finished_file_is_only_read(self):
        command = ["estimate", *BRIEF, "--runs", 50, "--checkpoint", self.file]
        first = ask(*command)
        before = self.files()
        self.assertEqual((ask(*command, "--jobs", 3), self.files()), (first, before))

    def test_the_scenario_may_move_and_other_hazards_be_shown(self):
        output("estimate", *BRIEF, "--runs", 50, "--checkpoint", self.file)
        moved = shutil.copy(ROOT / LOST_MESSAGES, self.folder)
        command = ["estimate", moved, *BRIEF[1:], "--runs", 60, "--hazard", "radio_timeout"]
        self.assertEqual(ask(*command, "--checkpoint", self.file), ask(*command))

    def test_a_link_stays_one(self):
        link = self.folder / "link"
        link.symlink_to(self.file)
        first = ask("estimate", *BRIEF, "--runs", 5, "--checkpoint", link)
        self.assertTrue(link.is_symlink())
        self.assertEqual(ask("merge", self.file), first)

    def test_a_disk_that_fills_up_costs_neither_the_result_nor_the_file(self):
        command = ["estimate", *BRIEF, "--checkpoint", self.file, "--json", "--runs"]
        output(*command, 5)
        limit = self.file.stat().st_size + 100
        # The first save, which holds no more runs yet, still fits.
        done = subprocess.run([PROGRAM, *map(str, command), "300"], cwd=ROOT, capture_output=True, text=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        self.assertEqual((done.returncode, parse(done.stdout)["runs"]), (3, 300))
        self.assertIn(f"cannot save {self.file}", done.stderr)
        self.assertEqual(list(self.files()), [self.file.name])
        self.assertEqual(output(*command, 300), done.stdout)


class Shards(CampaignTest):
    def shards(self, numbers, *flags, count=7, scenario=BRIEF):
        files = [self.folder / f"{number}.hwck" for number in numbers]
        for number, file in zip(numbers, files):
            output("estimate", *scenario, *flags, "--shard", f"{number}/{count}", "--checkpoint", file)
        return files

    def test_missing_ones_are_listed(self):
        files = self.shards([1, 3, 4], "--runs", 70)
        done = call("merge", *files, "--json")
        self.assertIn("missing shards, of 7: 2,5-7\n", done.stderr)
        result = parse(done.stdout)
        self.assertEqual((done.returncode, result["partial"], result["runs"]), (3, True, 30))
        self.assertEqual(call("merge", *files, "-o", self.file).returncode, 2)
        self.assertFalse(self.file.exists())

    def test_more_shards_than_runs_and_each_extended(self):
        for runs in (2, 40):
            files = self.shards([1, 2, 3], "--runs", runs, count=3)
            self.assertEqual(ask("merge", *files, "-o", self.file), ask("estimate", *BRIEF, "--runs", runs))

    def test_under_a_budget(self):
        command = ["estimate", *BRIEF, "--budget", 0.05]
        parts = [ask(*command, "--shard", f"{number}/2", "--checkpoint", self.folder / str(number))
                 for number in (1, 2)]
        result = ask("merge", self.folder / "1", self.folder / "2")
        self.assertEqual((result["runs"], result["partial"], result["interval"]),
                         (sum(part["units"] for part in parts), False, ask(*command)["interval"]))

    def test_their_pilots_agree_whatever_the_budget(self):
        files = [self.folder / "1", self.folder / "2"]
        for number, file in enumerate(files, 1):
            output(*RARE, "--budget", 0.03, "--shard", f"{number}/2", "--checkpoint", file, "--jobs", number)
        self.assertFalse(ask("merge", *files)["partial"])

    def test_merge_needs_no_scenario_file(self):
        file = self.folder / "mine.yaml"
        file.write_bytes((ROOT / LOST_MESSAGES).read_bytes())
        scenario = [file, *BRIEF[1:]]
        files = self.shards([1, 2], "--runs", 20, count=2, scenario=scenario)
        expected = output("estimate", *scenario, "--runs", 20, "--json")
        file.unlink()
        self.assertEqual(output("merge", *files, "--json"), expected)

    def test_a_shard_writes_nothing_but_its_file(self):
        logs = self.folder / "logs"
        files = self.shards([1, 2], "--runs", 20, "--keep-logs", logs, count=2)
        self.assertEqual(list(logs.iterdir()), [])
        output("merge", *files)
        self.assertTrue(list(logs.iterdir()))


class Refusals(CampaignTest):
    COMMAND = ["estimate", *BRIEF, "--runs", 20]

    def refused(self, arguments, *expected, env=None):
        with self.subTest(expected):
            before = self.files()
            done = call(*arguments, env=env)
            self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
            for text in expected:
                self.assertIn(str(text), done.stderr)
            self.assertEqual(self.files(), before)

    def others(self):
        """Commands that do not belong with COMMAND, and the words for that."""
        edited = self.folder / "edited.yaml"
        edited.write_text((ROOT / LOST_MESSAGES).read_text().replace("17.5}", "22.5}"))
        return [([*self.COMMAND, "--seed", 2], "another seed"),
                ([*self.COMMAND, "--set", "contact_time_s=22.5"], "another scenario"),
                (["estimate", edited, *self.COMMAND[2:]], "another scenario"),
                (["estimate", THREE_TRAINS, "--runs", 2], "another scenario")]

    def spoil(self, file):
        """Leaves the file spoilt in one way after another, and gives the words for each."""
        sound = file.read_bytes()
        rewrite(file, model_of(file), b"0123456789ab")
        yield "another model version, 0123456789ab"
        for spoilt, words in [(sound[:-1], "cut short"), (sound[:-9] + b"?" + sound[-8:], "checksum"),
                              (sound.replace(b"checkpoint 1", b"checkpoint 2"), "newer"),
                              (b"my notes\n", "not a checkpoint")]:
            file.write_bytes(spoilt)
            yield words

    def test_by_resume(self):
        saving = ["--checkpoint", self.file]
        output(*self.COMMAND, *saving)
        for command, words in [*self.others(), ([*self.COMMAND, "--shard", "1/2"], "another shard"),
                               ([*self.COMMAND, "--quantiles"], "another command"),
                               ([*self.COMMAND[:-1], 19], "holds 20 runs")]:
            self.refused([*command, *saving], self.file, words)
        for words in self.spoil(self.file):
            self.refused([*self.COMMAND, *saving], self.file, words)

    def test_by_merge(self):
        first, second = self.folder / "first", self.folder / "second"
        merge = ["merge", first, second, "-o", self.file]
        output(*self.COMMAND, "--shard", "1/2", "--checkpoint", first)
        cases = [(command, "2/2", words) for command, words in self.others()]
        for command, shard, words in [*cases, ([*self.COMMAND[:-1], 30], "2/2", "another command"),
                                      (self.COMMAND, "2/3", "another division"),
                                      (self.COMMAND, "1/2", "shard 1/2 is repeated")]:
            output(*command, "--shard", shard, "--checkpoint", second)
            self.refused(merge, second, words)
            second.unlink()
        self.refused(merge, second, "cannot read")
        output(*self.COMMAND, "--shard", "2/2", "--checkpoint", second)
        self.refused([*merge[:-1], first], "this command reads it")
        output(*self.COMMAND[:-1], 21, "--checkpoint", self.file)
        self.refused(merge, self.file, "work that these files lack")
        for words in self.spoil(second):
            self.refused(merge, second, words)

    def test_a_kept_file_of_an_earlier_model(self):
        kept = ROOT / "tests/work/format-1.hwck"
        self.refused(["merge", kept], "`estimate --runs 10` was saved in it by another model version")
        self.refused(["report", kept, "-o", self.folder / "page.html"], "headway merge")

    def test_a_file_in_use(self):
        process = self.start(*ENDLESS, "--checkpoint", self.file)
        wait_for_saves(self.file, 2, process)
        done = call(*ENDLESS, "--checkpoint", self.file)
        self.assertEqual(done.returncode, 2)
        self.assertIn("another process", done.stderr)

    def test_bad_flags(self):
        for shard in ("0/3", "4/3", "1", "1/", "/3", "-1/3", "1/3/4", "a/b", "1/0", "1/" + 22 * "9"):
            self.refused([*self.COMMAND, f"--shard={shard}", "--checkpoint", self.file], "--shard takes")
        self.refused([*self.COMMAND, "--shard", "1/2"], "--checkpoint")
        self.refused([*self.COMMAND, "--checkpoint", self.folder], "ordinary file")
        self.refused([*self.COMMAND, "--checkpoint", self.folder / "absent/file"], "folder does not exist")
        self.refused([*self.COMMAND, "--hazard", "nothing", "--checkpoint", self.file], "nothing")
        for command in SEQUENTIAL.values():
            self.refused([*command, "--shard", "1/2", "--checkpoint", self.file], "a shard sees only its own")

    def test_copies_that_no_mpi_joins(self):
        srun = {"SLURM_STEP_NUM_TASKS": "4"}
        self.refused(self.COMMAND, "4 copies", "--mpi=pmix", env=srun)
        output(*self.COMMAND, "--shard", "1/4", "--checkpoint", self.file, env=srun)
        output(*self.COMMAND, env={**srun, "HEADWAY_MPI": "off"})


if __name__ == "__main__":
    unittest.main(verbosity=2)
