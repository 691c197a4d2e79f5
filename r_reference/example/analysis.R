# Does the course of bilirubin in the first three years tell which patients with primary biliary cholangitis die later?
library(fdapace)

visits <- subset(read.csv("pbc.csv"), day <= 1096 & followed_days > 1096)
curves <- MakeFPCAInputs(visits$id, round(visits$day / 30.4), log(visits$bilirubin), deduplicate = TRUE)
fit <- FPCA(curves$Ly, curves$Lt, list(userBwMu = 4, userBwCov = 9, maxK = 3, methodSelectK = 2))
completed <- fitted(fit)

first <- visits[!duplicated(visits$id), ]
patients <- data.frame(died = as.numeric(first$outcome == "died"), age = first$age, level = fit$xiEst[, 1])
model <- arm::bayesglm(died ~ level + age, binomial, patients)
odds.ratio <- exp(coef(model)[["level"]])
by.age <- lm(level ~ age, patients)
