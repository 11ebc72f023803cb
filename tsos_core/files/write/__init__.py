"""A result as a table, and as a graph file for other tools."""

from tsos_core.files.write.graphs import gexf, graphml
from tsos_core.files.write.tables import spreadsheet_csv, table_csv, table_xlsx
from tsos_core.method.result_table import node_table

__all__ = ["gexf", "graphml", "node_table", "spreadsheet_csv", "table_csv", "table_xlsx"]
