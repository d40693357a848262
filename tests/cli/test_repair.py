"""What `solve --method repair` says and writes."""
import json

from harness import SAMPLE, Case, main, sample

KEYS = ("moves", "movesBound", "fewestMovesProved", "bestRepairProved", "status")


def claims(done):
    metadata = json.loads(done.stdout)["solution"]["solverMetadata"]
    return [metadata.get(key) for key in KEYS]


class Repair(Case):
    def test_a_feasible_schedule_stays_as_it_is(self):
        done = self.call("solve", SAMPLE, "--method", "repair")
        self.assertIn("no task has to move", done.stderr)
        self.assertEqual(claims(done), ["0", "0", "true", "true", "feasible"])
        self.assertEqual(json.loads(done.stdout)["solution"]["windows"], sample()["solution"]["windows"])

    def test_the_claims_are_said_and_written_and_another_method_drops_them(self):
        document = sample()
        document["solution"]["windows"][0]["tasks"].pop()
        done = self.call("solve", "-", "--method", "repair", input=json.dumps(document))
        self.assertIn("1 move, proved the fewest; proved the coolest of those", done.stderr)
        self.assertEqual(claims(done), ["1", "1", "true", "true", "feasible"])
        self.call("check", "-", input=done.stdout)
        again = self.call("solve", "-", "--method", "polish", "--iterations", "100", input=done.stdout)
        self.assertEqual(claims(again), [None] * 4 + ["feasible"])

    def test_what_is_not_proved_is_not_claimed(self):
        document = sample()
        document["environment"]["majorFrameLength"] = 560
        done = self.call("solve", "-", "--method", "repair", "--iterations", "1", input=json.dumps(document))
        self.assertIn("not proved the fewest (at least 0); not proved the coolest", done.stderr)
        self.assertEqual(claims(done)[1:], ["0", "false", "false", "feasible"])


if __name__ == "__main__":
    main()
