# Writes study_files/: three subjects in the forms that R users keep them. Run it in this folder; it needs haven.
long <- data.frame(id = rep(c(101, 105, 112), each = 3), time = rep(c(0, 4, 8), 3), value = c(5, 6.5, 7, 4, 4.25, 6, 8, 9, 9.5))
wide <- matrix(long$value, 3, byrow = TRUE, dimnames = list(c(101, 105, 112), c(0, 4, 8)))
with_ <- function(..., table = long) { table[names(list(...))] <- list(...); table }
Ly <- split(long$value, long$id); Lt <- split(long$time, long$id)
spss <- function(x, ...) structure(x, ..., class = c("haven_labelled_spss", "haven_labelled", "vctrs_vctr", "double"))
coded <- rbind(long, data.frame(id = c(101, 105), time = 12, value = c(-99, 998)))
moments <- as.POSIXct("1970-01-01", tz = "UTC") + long$time * 86400

same <- list(
  lists = list(Ly = Ly, Lt = Lt),
  lists_with_ids = list(Lid = as.list(c(101, 105, 112)), Ly = unname(Ly), Lt = unname(Lt), note = "any"),
  fit = structure(list(inputData = list(Ly = Ly, Lt = Lt), lambda = 1), class = "FPCA"),
  list_columns = with_(when = unname(Lt), y = I(unname(Ly)), tags = list("a", c("b", "c"), NULL), table = data.frame(id = c(101, 105, 112))),
  matrix_column = with_(cd4 = wide, table = data.frame(id = c(101, 105, 112))),
  matrix_columns = with_(t = matrix(long$time, 3, byrow = TRUE), y = unname(wide), table = data.frame(id = c(101, 105, 112))),
  numbered_rows = `attr<-`(as.data.frame(wide), "row.names", c(101L, 105L, 112L)),
  matrix = wide,
  haven = with_(value = spss(coded$value, na_values = -99, na_range = c(990, Inf)), table = coded),
  foreign = structure(coded, missings = list(id = list(type = "none"), value = list(type = "high+1", value = c(990, -99)))),
  weeks = with_(time = as.difftime(long$time / 7, units = "weeks")),
  hours = with_(time = as.difftime(long$time * 24, units = "hours")),
  posixlt = with_(time = as.POSIXlt(moments, tz = "Asia/Tokyo")),
  hms = with_(time = structure(long$time * 3600, units = "secs", class = c("hms", "difftime"))),
  odd_columns = with_(
    until = .Date(Inf), empty = factor(NA), z = 1i, bytes = as.raw(1), fits = rep(list(sum), 9), never = .POSIXct(-Inf, "Mars/Olympus"),
    inner = data.frame(a = 1:9, b = "x"), cube = array(0, c(9, 2, 2)), notes = rep(list(1:2, NULL, "a"), 3)
  )
)
others <- list(
  swapped = list(Ly = Ly, Lt = rev(Lt)),
  uneven = list(Ly = Ly, Lt = replace(Lt, 2, list(1:2))),
  endless = with_(time = .Date(c(Inf, 1:8))),
  refused = with_(value = structure(replace(long$value, 2, -9), labels = c(refused = -9), class = "haven_labelled")),
  renumbered = with_(id = structure(rep(1:3, each = 3), labels = c("3" = 1, "1" = 2, "2" = 3), class = "haven_labelled")),
  counted = xtabs(value ~ id + time, long[-1, ]),
  yearmon = with_(time = structure(2020 + long$time / 12, class = "yearmon"))
)
setwd("study_files")
save(list = names(same), envir = list2env(same), file = "same.RData", compress = "xz")
save(list = names(others), envir = list2env(others), file = "others.RData", compress = "xz")
save(Ly, Lt, file = "lists.RData", ascii = TRUE, compress = TRUE)
saveRDS(with_(note = c("a b\n\\\"\u00e9", NA, ""), gap = c(NA, NaN, -Inf), flag = NA, code = rep(list(c), 9)), "ascii.rds", ascii = TRUE)
saveRDS(long, "hexadecimal.rds", ascii = NA, version = 2)
saveRDS(with_(id = rep(c("Ren\xe9", "Ren\xe8", "Zo\xeb"), each = 3)), "latin1.rds", version = 2)
labelled <- with_(group = haven::labelled(rep(c(1, 2, 1), c(4, 4, 3))[c(1:3, 5:7, 9:11, 4, 8)], c(case = 1, control = 2)), table = coded)
haven::write_sav(with_(value = haven::labelled_spss(coded$value, na_values = c(-99, 998)), table = labelled), "spss.sav")
haven::write_dta(with_(value = c(long$value, haven::tagged_na("a", "b")), table = labelled), "stata.dta")
haven::write_xpt(long, "sas.xpt")
haven::write_sas(long, "sas.sas7bdat")
system("gzip -9nf sas.sas7bdat")
