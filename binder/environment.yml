# Binder reads only binder/environment.yml. Keep the two files the same.
name: gsreg
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pip
  - charset-normalizer>=3.3
  - cloudpickle>=3
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - nbval>=0.11
  - numpy>=2.0
  - pandas>=2.2
  - pytest>=8
  - python-calamine>=0.3.2
  - scipy>=1.13
  - statsmodels>=0.14.2
  - sympy>=1.13
  - tqdm>=4.66
