# From the checkout: conda env create -f environment.yml && conda activate safeviz && safeviz
name: safeviz
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - .
