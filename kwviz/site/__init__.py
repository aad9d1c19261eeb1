"""The static site: the page and its workbench, with Python in a worker of the browser."""
