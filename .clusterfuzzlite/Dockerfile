FROM gcr.io/oss-fuzz-base/base-builder-rust
# rug builds GMP from source, which takes m4 and make.
RUN apt-get update && apt-get install -y --no-install-recommends m4 make zip
# The folder of the cargo-fuzz crate. A workflow's own variables do not reach this build.
ENV FUZZ_DIR=fuzz
COPY . $SRC/project
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/project
