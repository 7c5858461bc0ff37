"""Each kind of file turned into sheets of cells. BAC's export is a whole statement besides."""
