# The checker proved sound in Coq. See docs/coq.md.
#
#   make           check every proof; fail if a theorem rests on an assumption
#   make checker   build only what is needed to run the checker on a certificate
#   make recheck   check everything again with coqchk, which uses no bytecode machine
#   make data      regenerate theories/Data from certificates/ (needs cargo)
#   make clean

LOADPATH  := -Q theories Pellcheck
limit      = $(if $(shell command -v timeout),timeout $(1))
COQC      := $(call limit,300) coqc -q $(LOADPATH)
PELLCHECK ?= cargo run --quiet --manifest-path ../../Cargo.toml --

REPORT   := theories/Assumptions.v
THEOREMS := 3
SOURCES  := $(filter-out $(REPORT),$(wildcard theories/*.v theories/*/*.v))

.PHONY: all checker recheck data clean
.DELETE_ON_ERROR:

all: $(SOURCES:.v=.vo)
	@report=$$($(COQC) $(REPORT)) && echo "$$report" && \
	closed=$$(echo "$$report" | grep -cx 'Closed under the global context'); \
	test "$$closed" = $(THEOREMS) || { echo "error: not every theorem is proved without assumptions" >&2; exit 1; }

checker: theories/Trace.vo

recheck: all
	$(call limit,1800) coqchk -silent -o $(LOADPATH) Pellcheck.Counterexamples

%.vo: %.v
	$(COQC) $<

data:
	$(PELLCHECK) export ../../certificates/mordell.yaml -o theories/Data/Mordell.v
	$(PELLCHECK) export ../../certificates/aac.yaml -o theories/Data/Aac.v

clean:
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' \
	  -o -name '.*.cache' -o -name .depend \) -delete

.depend: $(SOURCES)
	@command -v coqdep >/dev/null || { echo "error: Coq is not installed (on Debian: apt install coq)" >&2; exit 1; }
	@coqdep $(LOADPATH) $(SOURCES) > $@

ifeq ($(filter data clean,$(MAKECMDGOALS)),)
include .depend
endif
