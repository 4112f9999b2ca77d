# The checker proved sound in Coq. See docs/coq.md.
#
#   make           check every proof; fail if a theorem rests on an assumption
#   make checker   build only what is needed to run the checker on a certificate
#   make extracted extract the checker to OCaml and build build/verdicts
#   make lint      check the OCaml code's indentation (needs ocp-indent)
#   make recheck   check everything again with coqchk, which uses no bytecode machine
#   make data      regenerate theories/Data from certificates/ (needs cargo)
#   make clean

LOADPATH  := -Q theories Pellcheck
limit      = $(if $(shell command -v timeout),timeout $(1))
COQC      := $(call limit,300) coqc -q $(LOADPATH)
PELLCHECK ?= cargo run --quiet --manifest-path ../../Cargo.toml --

REPORT   := theories/Assumptions.v
THEOREMS := 15
SOURCES  := $(filter-out $(REPORT),$(wildcard theories/*.v theories/*/*.v))
DRIVER   := ocaml/verdicts.mli ocaml/verdicts.ml

.PHONY: all checker extracted lint recheck data clean
.DELETE_ON_ERROR:

all: $(SOURCES:.v=.vo)
	@report=$$($(COQC) $(REPORT)) && echo "$$report" && \
	closed=$$(echo "$$report" | grep -cx 'Closed under the global context'); \
	test "$$closed" = $(THEOREMS) || { echo "error: not every theorem is proved without assumptions" >&2; exit 1; }

checker: theories/Trace.vo

extracted: build/verdicts

# Extraction writes to the current folder. Its code is not ours to keep free of warnings.
build/proved.cmx: ocaml/Extract.v theories/Checker.vo theories/Ladder.vo
	mkdir -p build
	cd build && coqc -q -Q ../theories Pellcheck -noglob -o Extract.vo ../$<
	cd build && ocamlopt -inline 100 -w -a -c proved.mli proved.ml

build/verdicts: $(DRIVER) build/proved.cmx
	cp $(DRIVER) build
	cd build && ocamlopt -w +a -warn-error +a -strict-sequence proved.cmx $(notdir $(DRIVER)) -o verdicts

lint:
	for file in $(DRIVER); do ocp-indent $$file | diff -u $$file - || exit 1; done

recheck: all
	$(call limit,1800) coqchk -silent -o $(LOADPATH) Pellcheck.Refutations Pellcheck.LadderProof

%.vo: %.v
	$(COQC) $<

data:
	$(PELLCHECK) export ../../certificates/mordell.yaml -o theories/Data/Mordell.v
	$(PELLCHECK) export ../../certificates/aac.yaml -o theories/Data/Aac.v

clean:
	rm -rf build
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' \
	  -o -name '.*.cache' -o -name .depend \) -delete

.depend: $(SOURCES)
	@command -v coqdep >/dev/null || { echo "error: Coq is not installed (on Debian: apt install coq)" >&2; exit 1; }
	@coqdep $(LOADPATH) $(SOURCES) > $@

ifneq ($(filter-out data lint clean,$(or $(MAKECMDGOALS),all)),)
include .depend
endif
