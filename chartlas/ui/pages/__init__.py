"""One module for each page, with a function `show()`. `chartlas.ui.navigation` lists them."""
