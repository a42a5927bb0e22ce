export interface ReportOptions {
  /** The page's heading, such as the name of the network's file. Default "Network report". */
  title?: string;
  /** Further sentences for the summary, such as what was dropped when the file was read. */
  notes?: readonly string[];
  /** The known class of some or all nodes, by id. They are tabulated against the communities, and can colour the map. */
  classes?: ReadonlyMap<string, string>;
}

export interface FigureOptions {
  /** The heading above the figure. Each figure has a default. */
  title?: string;
  /** A name for each community. One without a name shows its number. */
  names?: readonly (string | null)[];
}
