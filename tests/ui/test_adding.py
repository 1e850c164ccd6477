import threading

from chartlas.ui import adding


def test_stopping_waits_for_a_job_and_keeps_its_work(library, chart_folder, monkeypatch):
    monkeypatch.setattr(adding, "_latest", None)
    committed = threading.Event()

    def work(tell):
        library.add(chart_folder / "bar-0.png", ocr=False, progress=tell)
        committed.set()
        adding._background.stopping.wait(60)
        return library.add(chart_folder, progress=tell)

    adding.start(work)
    assert committed.wait(60)
    adding.stop()
    assert "stopped" in adding.latest().error
    assert library.count() >= 1
    assert library.check().ok
