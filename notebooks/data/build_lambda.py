"""Rebuild the de Bruijn graphs of phage lambda that lie beside this file.

    python build_lambda.py GENOME [FOLDER]

GENOME is NCBI RefSeq NC_001416.1 (Enterobacteria phage lambda, complete genome) as FASTA.
We took it from Debian's package bowtie2-examples, where it is lambda_virus.fa.gz:

    python build_lambda.py "$(dpkg -L bowtie2-examples | grep lambda_virus.fa.gz)"
"""

import argparse
from pathlib import Path

import safewalks as sw

parser = argparse.ArgumentParser(description="Rebuild the de Bruijn graphs of phage lambda.")
parser.add_argument("genome", type=Path, help="NC_001416.1 as FASTA, gzipped or not")
parser.add_argument("folder", type=Path, nargs="?", default=Path(__file__).parent)
options = parser.parse_args()

for k in 13, 15:
    graph = sw.read(options.genome, k=k, circular=True)
    sw.write(graph, options.folder / f"lambda_k{k}.tsv")
