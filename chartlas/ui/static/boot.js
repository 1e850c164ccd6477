// Opened at /search, Streamlit would first look for its server under /search, and log two errors.
window.__streamlit = { BACKEND_BASE_URL: location.origin };
