"""The browser front: a Streamlit app with components of its own in `static/`."""
