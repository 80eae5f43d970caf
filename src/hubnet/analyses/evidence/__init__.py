"""The evidence for each association, each direct edge and each well-connected taxon."""
