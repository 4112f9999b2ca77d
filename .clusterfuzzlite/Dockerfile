FROM gcr.io/oss-fuzz-base/base-builder-rust
# rug builds GMP from source, which takes m4 and make.
RUN apt-get update && apt-get install -y --no-install-recommends m4 make zip
# The folder of the fuzz targets. A workflow's own variables do not reach this build.
ENV FUZZ_DIR=fuzz
# For C and C++: pellcheck's wheel, as a path in the project or a URL.
ENV PELLCHECK_PACKAGE=
COPY . $SRC/project
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/project
