from streamlit.testing.v1 import AppTest


def form():
    import streamlit as st

    from chartlas.ui import url

    url.catch_up()
    st.text_input("Text", **url.bound("text", url.get("text")))
    st.button("Shuffle", on_click=url.update, kwargs={"seed": 1})
    st.button("Clear", on_click=url.update, kwargs={"text": None})


def typed():
    return AppTest.from_function(form, default_timeout=60).run().text_input[0].input("tea").run()


def test_typing_survives_a_click_that_still_carries_the_old_address(monkeypatch):
    monkeypatch.setattr("chartlas.ui.url._ECHO_SECONDS", 600)
    app = typed()
    app.query_params.clear()
    assert app.button[0].click().run().text_input[0].value == "tea"
    assert app.query_params.keys() == {"text", "seed"}


def test_a_control_or_a_later_visit_can_go_back_to_the_old_address(monkeypatch):
    assert typed().button[1].click().run().text_input[0].value == ""
    monkeypatch.setattr("chartlas.ui.url._ECHO_SECONDS", 0)
    app = typed()
    app.query_params.clear()
    assert app.run().text_input[0].value == ""
