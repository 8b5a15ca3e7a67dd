"""From a file as people save it to the clean form of a table.

`files` turns bytes into grids of text. `layout` finds a grid's headings, `body` and its
subclasses its rows, and `cells` respells each cell. Whatever was not plain is noted, or else asked.
"""
