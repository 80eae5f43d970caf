# SpiecEasi's recipe on each table of counts in a folder: the CLR of counts + 1, 20 lambdas down to
# a hundredth of the largest, and StARS on 20 subsamples at 0.05. Usage: huge.R FOLDER METHOD SEED
suppressMessages(library(huge))
arguments <- commandArgs(trailingOnly = TRUE)
set.seed(as.integer(arguments[3]))

for (file in list.files(arguments[1], "[.]counts$", full.names = TRUE)) {
  logs <- log(as.matrix(read.table(file)) + 1)
  x <- logs - rowMeans(logs)
  r <- cor(x)
  lambdas <- max(abs(r[upper.tri(r)])) * 0.01^seq(0, 1, length.out = 20)
  # The dense end of the grid is slow, and matters only if StARS gets that far.
  for (steps in c(8, 12, 20)) {
    path <- huge(x, lambda = lambdas[1:steps], method = arguments[2], verbose = FALSE)
    chosen <- huge.select(path, criterion = "stars", stars.thresh = 0.05, rep.num = 20, verbose = FALSE)
    if (max(chosen$variability) >= 0.05) break
  }
  unstable <- c(which(chosen$variability >= 0.05), steps + 1)[1]
  found <- as.matrix(path$path[[max(unstable - 1, 1)]] != 0)
  write.table(1 * (found | t(found)), paste0(file, ".found"), row.names = FALSE, col.names = FALSE)
}
