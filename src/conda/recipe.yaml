# The conda package, which bin/build-conda builds and tests.
context:
  # The same as in pom.xml, or the test fails.
  version: "1.3.0"

package:
  name: parikh-index
  version: ${{ version }}

source:
  path: ../..

build:
  noarch: generic
  script:
    - mvn --batch-mode --no-transfer-progress -Dquick package
    - home="$PREFIX/share/parikh"
    - mkdir -p "$home/bin" "$home/lib" "$PREFIX/bin"
    - cp bin/parikh "$home/bin/"
    - cp target/parikh.jar "$home/lib/"
    - cp -R README.md format-spec.md docs target/notices/THIRD-PARTY.txt "$home/"
    - java -cp target/parikh.jar io.parikh.cli.ReleaseFiles "$PREFIX/share"
    - ln -s ../share/parikh/bin/parikh "$PREFIX/bin/parikh"
    # The launcher then uses the environment's Java, even if the environment is not activated.
    - ln -s ../../lib/jvm "$home/runtime"

requirements:
  build:
    - maven
    - openjdk 17.*
  run:
    - __unix
    - openjdk >=17

tests:
  - script:
      - export XDG_CACHE_HOME="$PWD/cache" JAVA_HOME=/nonexistent
      - test "$(parikh --version)" = "parikh ${{ version }}"
      - parikh demo
      - printf '>chr1\nTTAAACGGATT\n' | gzip > genome.fa.gz
      - test "$(parikh find genome.fa.gz -p AAACGG --count --no-header | cut -f 2)" = 2
      - ls cache/parikh/*.jsa
  - package_contents:
      files:
        - share/man/man1/parikh.1
        - share/bash-completion/completions/parikh
        - share/parikh/THIRD-PARTY.txt

about:
  summary: Exact answers about the letter composition of genomes, proteomes and other huge texts
