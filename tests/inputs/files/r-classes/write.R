# Writes the files in this folder from the study of lab.py: Rscript write.R FOLDER_OF_ITS_TSV_FILES
suppressMessages({library(MultiAssayExperiment); library(metagenomeSeq); library(bit64)})
suppressMessages(library(Matrix))
read <- function(name) read.delim(file.path(commandArgs(TRUE), name), row.names = 1,
  check.names = FALSE, na.strings = "", encoding = "UTF-8")
counts <- as.matrix(read("counts")); taxa <- read("taxonomy"); samples <- read("metadata")

# The same study as R objects and as the CSV files that R makes of them.
sheet <- data.frame(id = 99995 + 0:11, group = samples$group,
  day = as.Date("2021-03-27") + c(0, 0, 1, 1, 40, 40),
  taken = as.POSIXct("2021-03-27 23:30", tz = "Europe/Helsinki") + 7200 * c(0:10, NA),
  midnight = as.POSIXct("1969-12-30", tz = "UTC") + 86400 * 0:11,
  barcode = as.integer64("9007199254740993") + c(NA, 1:11))
sheet$thawed <- as.POSIXlt(sheet$taken)
sheet$axes <- cbind(x = 1:12, y = 12:1)
sheet$host <- data.frame(age = 21:32, sex = c("f", "m"))
numbered <- counts; colnames(numbered) <- sheet$id
saveRDS(sheet, "samples.rds"); saveRDS(numbered, "table.rds")
write.csv(sheet, "samples.csv", row.names = FALSE, na = ""); write.csv(numbered, "table.csv")

columns <- DataFrame(group = Rle(samples$group), batch = Rle(factor(rep(1:2, each = 6))),
  row.names = rownames(samples))
columns$drugs <- rep(list("a", c("a", "b"), NULL), 4)
columns$diets <- CharacterList(rep(list("x", c("x", "y"), character()), 4))
columns$ranges <- IRanges(1:12, width = 2)
experiment <- function(x) SummarizedExperiment(
  list(relabundance = prop.table(counts, 2), counts = x), rowData = taxa, colData = columns)
sparse <- Matrix(counts, sparse = TRUE)
triplets <- experiment(as(sparse, "TsparseMatrix"))
by_rows <- experiment(as(sparse, "RsparseMatrix"))
frame <- experiment(as.data.frame(counts))
bioconductor_frame <- experiment(DataFrame(counts, check.names = FALSE))
delayed <- experiment(DelayedArray::DelayedArray(counts) * 1L)
save(triplets, by_rows, frame, bioconductor_frame, delayed, file = "assays.RData", compress = "xz")

saveRDS(newMRexperiment(counts, AnnotatedDataFrame(samples), AnnotatedDataFrame(taxa)), "mr.rds")

# Each experiment has its own ids, and one has two columns for each sample.
libraries <- counts[, 12:1]; colnames(libraries) <- paste0("lib", 12:1)
twice <- cbind(counts %/% 2, counts - counts %/% 2); colnames(twice) <- paste0("run", 1:24)
study <- MultiAssayExperiment(
  list(microbes = SummarizedExperiment(list(counts = libraries), rowData = taxa), runs = twice),
  samples, listToMap(list(
    microbes = data.frame(primary = rownames(samples), colname = paste0("lib", 1:12)),
    runs = data.frame(primary = rownames(samples), colname = colnames(twice)))))
save(study, file = "multiassay.RData", compress = "xz")
