PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
PORT ?= 8000

.PHONY: book serve watch test lint lab refresh pdf faults benchmark clean

book: $(READY)  ## Run the notebooks that changed and write the site to _build/html
	$(BIN)/jupyter-book build --warningiserror --keep-going .

serve: book  ## Serve the site to this machine
	$(BIN)/python -m tools.serve --port $(PORT)

watch: $(READY)  ## Serve the site; rebuild and reload at each save
	$(BIN)/python -m tools.serve --port $(PORT) --watch

test: lint  ## Lint, then run all tests
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadgroup --no-loadscope-reorder

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(READY)  ## Open the notebooks
	$(BIN)/jupyter lab chapters

refresh: $(READY)  ## Store each notebook's outputs anew
	$(BIN)/python -m tools.reference
	$(BIN)/python -m tools.refresh

pdf: book  ## Print the site to _build/book.pdf
	$(BIN)/python -m tools.pdf

faults: $(READY)  ## Plant faults and report which ones the tests catch
	$(BIN)/python -m tools.faults

benchmark: $(READY)  ## Time the book beside its peers
	$(BIN)/python -m benchmarks

clean:
	rm -rf _build

$(READY): requirements.txt pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@
