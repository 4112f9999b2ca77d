# Each target works on its own and installs what it needs, saying so first.

NEED = scripts/need.sh
UNOPTIMISED = --locked --profile unoptimised --features gmp-mpfr-sys/c-no-tests

.PHONY: verify build wheel test proof compare-coq fuzz mutants planted bench survey toolchain

# Prove the Mordell counterexample on all four backends. The build is nearly all of the wait, so it
# skips the optimiser, and GMP's self-test: three other backends confirm each of GMP's values.
verify: toolchain
	@echo "Building without optimisation or GMP's self-test; 'make build' does both."
	cargo build $(UNOPTIMISED)
	@cargo run $(UNOPTIMISED) --quiet -- verify mordell

# target/release/pellcheck.
build: toolchain
	cargo build --release --locked

# A wheel in target/wheels, and an archive of the same build in target/archives.
wheel: toolchain
	@$(NEED) python3 venv
	python3 packaging/build.py

# The quick tests. They need nothing outside this repository.
test: toolchain
	cargo test --locked

# Refute both conjectures in Coq.
proof:
	@$(NEED) coqc
	$(MAKE) -j2 -C backends/coq

# The kernel and the scan's exact check against those extracted from Coq. ARGS is a count (200000) and a seed (1).
compare-coq:
	scripts/compare_with_coq.sh $(ARGS)

# For example: make fuzz ARGS='--seconds 600 --shard 2/4'
fuzz:
	@$(NEED) python3
	fuzz/campaign.py $(ARGS)

# Plant one change at a time in the trusted code; prlimit ends the mutants that loop.
mutants: toolchain
	cargo nextest --version || cargo install --locked cargo-nextest
	cargo mutants --version || cargo install --locked cargo-mutants
	cargo mutants --cargo-arg=--config \
	    --cargo-arg='target."cfg(unix)".runner="prlimit --cpu=30 --as=2000000000"' $(ARGS)

# Plant faults in num-bigint, ibig, p256 and k256, and count those that `stress` and their own suites notice.
planted: toolchain
	@$(NEED) python3 venv
	scripts/planted_faults/planted_faults.py $(ARGS)

# Time pellcheck beside its peers.
bench: build
	@$(NEED) gp python3 venv time
	python3 -m venv target/bench-venv
	target/bench-venv/bin/pip install --quiet -r scripts/bench/requirements.txt
	target/bench-venv/bin/python scripts/bench/run.py $(ARGS)

# Test the current release of each library in adapters/. For example: make survey ARGS='--jobs 2'
survey:
	@$(NEED) python3
	scripts/survey/survey.py $(ARGS)

# rug builds GMP from source, which takes these.
toolchain:
	@$(NEED) cargo cc m4
