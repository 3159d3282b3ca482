# Shortcuts for working from a checkout. The package itself builds without this file.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BUILD := .build
SANITIZE ?= OFF
CORE_BUILD := $(BUILD)/core-sanitize-$(SANITIZE)

.PHONY: demo test test-core test-r install document lint check bench paper clean
.NOTPARALLEL:

demo: install
	Rscript tools/demo.R $(BUILD)/demo.png

test: test-core test-r

test-core: setup-test
	cmake -S tests/cpp -B $(CORE_BUILD) -DIFRFIT_SANITIZE=$(SANITIZE)
	cmake --build $(CORE_BUILD) --parallel $(JOBS)
	$(CORE_BUILD)/core_tests

test-r: setup-test install
	Rscript tools/test.R

# R does not track headers, so every installation starts clean.
install: setup-run
	MAKEFLAGS=-j$(JOBS) R CMD INSTALL --preclean .

document: setup-develop
	Rscript tools/document.R

lint: setup-develop install
	JOBS=$(JOBS) sh tools/lint.sh

check: setup-develop
	MAKEFLAGS=-j$(JOBS) sh tools/check.sh $(BUILD)/check $(CHECK_FLAGS)

bench: setup-bench install
	Rscript inst/bench/run.R

paper: setup-test install
	Rscript inst/paper/run.R $(BUILD)/paper $(REFERENCE)

setup-ci:
	sh tools/setup.sh develop ccache

setup-%:
	sh tools/setup.sh $*

clean:
	rm -rf $(BUILD)
	find src \( -name '*.o' -o -name '*.so' \) -delete
