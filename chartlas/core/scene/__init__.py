"""The one vector scene model, with its SVG and PPTX readers and its SVG, PPTX and PNG writers."""
