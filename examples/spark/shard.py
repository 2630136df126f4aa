"""Convert a large N-Quads file to shards, with xlat as a filter on each Spark partition.

    spark-submit shard.py INPUT.nq OUTPUT_FOLDER --to jsonld

xlat must be on the PATH of every worker. Each shard keeps every blank node label of the input, so a node that spans
shards is the same node in all of them. Load the shards with one scope for blank nodes.
"""

import argparse
import subprocess
import tempfile
from collections.abc import Iterable, Iterator

from pyspark.sql import SparkSession

# `--flat` keeps the cells of a list apart: another shard may refer to one of them.
FORMATS = {"ntriples": ["--to", "ntriples", "--merge-graphs"], "jsonld": ["--to", "jsonld", "--flat"]}


def convert(lines: Iterable[str], command: list[str]) -> Iterator[str]:
    """Run `command` on one partition, with the worker's own PATH. `RDD.pipe` can only give it one from the driver."""
    with tempfile.TemporaryFile() as shard:
        shard.writelines(f"{line}\n".encode() for line in lines)
        shard.seek(0)
        with subprocess.Popen(command, stdin=shard, stdout=subprocess.PIPE) as xlat:
            assert xlat.stdout is not None
            for line in xlat.stdout:
                yield line.decode().removesuffix("\n")
    if xlat.returncode != 0:
        raise subprocess.CalledProcessError(xlat.returncode, command)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("input")
    parser.add_argument("output")
    parser.add_argument("--to", choices=FORMATS, default="ntriples", help="ntriples merges the graphs")
    parser.add_argument("--partitions", type=int, default=8)
    arguments = parser.parse_args()

    # Spark already runs one task on each core.
    command = ["xlat", "--from", "nquads", "--threads", "1", *FORMATS[arguments.to]]
    spark = SparkSession.builder.appName("xlat").getOrCreate()
    lines = spark.sparkContext.textFile(arguments.input, arguments.partitions)
    lines.mapPartitions(lambda shard: convert(shard, command)).saveAsTextFile(arguments.output)
    spark.stop()


if __name__ == "__main__":
    main()
