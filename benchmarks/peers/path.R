# Times one path in R. Arguments and files are those of path.py.
arguments <- commandArgs(trailingOnly = TRUE)
tool <- arguments[1]
warm <- arguments[2] == "warm"
tolerance <- as.numeric(arguments[3])
limit <- as.numeric(arguments[4])
library(tool, character.only = TRUE)

given <- file(arguments[5], "rb")
shape <- readBin(given, "double", 2)
S <- matrix(readBin(given, "double", shape[1]^2), shape[1])
weights <- matrix(readBin(given, "double", shape[1]^2), shape[1])
lambdas <- readBin(given, "double", shape[2])
close(given)

now <- function() sum(proc.time()[1:2])

solve_one <- function(penalty, last) {
  start <- if (warm && !is.null(last)) "warm" else "cold"
  if (tool == "glasso") {
    glasso(S, penalty, thr = tolerance, penalize.diagonal = FALSE,
           start = start, w.init = last$w, wi.init = last$wi)
  } else {
    glassoFast(S, penalty, thr = tolerance, start = start, w.init = last$w, wi.init = last$wi)
  }
}

solve_path <- function() {
  began <- now()
  last <- NULL
  path <- vector("list", length(lambdas))
  for (step in seq_along(lambdas)) {
    last <- solve_one(lambdas[step] * weights, last)
    path[[step]] <- last$wi
    # A first path is slower than the later ones.
    if (now() - began > limit + 0.5) break
  }
  path
}

best <- Inf
spent <- 0
while (spent < 1) {
  began <- now()
  repeats <- 0
  while (now() - began < 0.1) {
    path <- solve_path()
    repeats <- repeats + 1
  }
  best <- min(best, (now() - began) / repeats)
  spent <- spent + now() - began
}
writeBin(as.double(unlist(path)), arguments[6])
cat(best)
