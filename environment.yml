# For conda users: the libraries of requirements.lock, at its versions for Python 3.11.
name: partialinfo
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - fonttools==4.69.1
      - jinja2==3.1.6
      - jsonschema==4.26.0
      - lazy-loader==0.6
      - matplotlib==3.11.2
      - mpmath==1.3.0
      - numpy==2.4.6
      - pandas==3.1.2
      - pooch==1.9.0
      - pygments==2.21.0
      - pypandoc-binary==1.17
      - python-calamine==0.12.0
      - python-dateutil==4.0.0
      - pyyaml==6.0.5
      - rdata==1.1.0
      - scipy==1.17.1
      - snakemake==9.27.2
      - sympy==1.14.0
      - tqdm==4.70.2
      - typst==0.15.2
      - ziamath==0.13
