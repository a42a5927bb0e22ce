export interface ReportOptions {
  /** The page's heading, such as the name of the network's file. Default "Network report". */
  title?: string;
  /** Further sentences for the summary, such as what was dropped when the file was read. */
  notes?: readonly string[];
}

export interface FigureOptions {
  /** The heading above the figure. Each figure has a default. */
  title?: string;
  /** A name for each community. One without a name shows its number. */
  names?: readonly (string | null)[];
}
