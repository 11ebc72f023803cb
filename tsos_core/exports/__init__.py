"""A result as a table, and as a graph file for other tools."""

from tsos_core.exports.graphs import gexf, graphml
from tsos_core.exports.tables import node_table, table_csv, table_xlsx

__all__ = ["gexf", "graphml", "node_table", "table_csv", "table_xlsx"]
