import io
from contextvars import copy_context
from types import SimpleNamespace

from lienhouse.pace import report_done
from lienhouse.runtime import progress as module
from lienhouse.runtime.progress import Progress, StepTimes


def event(kind, step, **data):
    return SimpleNamespace(
        info=SimpleNamespace(name=kind), data=SimpleNamespace(node_info=SimpleNamespace(node_name=step), **data)
    )


def test_the_time_left_comes_from_the_last_builds_times_at_this_builds_pace(tmp_path, monkeypatch):
    now = [0.0]
    monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: now[0]))
    StepTimes(panel=30, publish=90).save(tmp_path)
    progress = Progress(io.StringIO(), StepTimes.load(tmp_path))
    progress.expect(["panel", "publish"])
    progress(event("LogStartLine", "panel", total=2))
    assert "left" not in progress.line()

    now[0] = 60
    progress(event("NodeFinished", "panel", run_result=SimpleNamespace(status="success", execution_time=60)))
    assert "1 of 2 steps, about 3 min left" in progress.line()
    assert progress.times == {"panel": 60, "publish": 90}


def test_a_long_step_shows_its_share_and_counts_towards_the_estimate(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: now[0]))
    progress = Progress(io.StringIO(), StepTimes(run_projection=100, publish=100))
    progress.expect(["run_projection", "publish"])
    progress(event("LogStartLine", "run_projection", total=2))

    def run_step():
        progress(event("NodeExecuting", "run_projection"))
        report_done(1, 2)

    copy_context().run(run_step)
    now[0] = 20
    assert progress.line().endswith("0 of 2 steps, about 60 s left  run_projection 50%")
