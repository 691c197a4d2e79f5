<?xml version='1.0' encoding='utf-8'?>
<testsuites>
  <testsuite name="pyfdagg parity" tests="190" failures="0" errors="0" skipped="0">
    <testcase classname="pace" name="PACE: defaults" time="0.0041">
      <system-out>PACE: defaults: known difference. Unchanged fdapace's scores differ by 1.9e-05 of the largest, so the checks are against R with exact interpolation. predict() gives no scores for 1 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 55,429.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.70e-13  tolerance 8.61e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                7.63e-15  tolerance 4.85e-09  match
  sigma2                    2.21e-16  tolerance 1.94e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               7.56e-16  tolerance 1.00e-08  match
  cumulative_fve            5.56e-16  tolerance 9.71e-09  match
  eigenfunctions            1.18e-14  tolerance 6.65e-08  match
  fitted_covariance         2.00e-15  tolerance 8.93e-09  match
  scores                    1.81e-15  tolerance 9.90e-07  match
  score_covariances         5.43e-16  tolerance 1.26e-07  match
  formula_scores            1.32e-14  tolerance 9.96e-08  match
  new_scores                1.79e-14  tolerance 9.15e-08  match
  eigen_equation            1.98e-16  tolerance 2.41e-10  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.97e-16  tolerance 4.21e-07  match
  reconstruct(X)            1.43e-16  tolerance 4.51e-07  match
  predict_visits(X, times)  1.34e-16  tolerance 8.01e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: times in days" time="0.0023">
      <system-out>PACE: times in days: known difference. Unchanged fdapace's scores differ by 7.1e-02 of the largest, so the checks are against R with exact interpolation. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 34,768.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.49e-14  tolerance 7.50e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.45e-15  tolerance 7.04e-09  match
  sigma2                    3.57e-16  tolerance 1.68e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.06e-15  tolerance 1.00e-08  match
  cumulative_fve            4.48e-16  tolerance 8.75e-09  match
  eigenfunctions            1.84e-14  tolerance 1.18e-08  match
  fitted_covariance         6.47e-15  tolerance 4.94e-09  match
  scores                    2.95e-15  tolerance 1.34e-07  match
  score_covariances         8.29e-16  tolerance 1.40e-07  match
  formula_scores            1.50e-14  tolerance 3.37e-08  match
  new_scores                1.64e-14  tolerance 3.59e-08  match
  eigen_equation            2.07e-16  tolerance 2.66e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.45e-16  tolerance 7.91e-07  match
  reconstruct(X)            1.85e-16  tolerance 1.01e-06  match
  predict_visits(X, times)  5.02e-17  tolerance 2.93e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: calendar years" time="0.0020">
      <system-out>PACE: calendar years: known difference. Unchanged fdapace's scores differ by 1.8e-01 of the largest, so the checks are against R with exact interpolation.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 33,748.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.95e-15  tolerance 6.57e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.49e-13  tolerance 4.75e-09  match
  sigma2                    8.79e-15  tolerance 5.22e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               4.83e-13  tolerance 1.00e-08  match
  cumulative_fve            1.78e-15  tolerance 9.68e-09  match
  eigenfunctions            9.50e-14  tolerance 7.36e-08  match
  fitted_covariance         4.88e-13  tolerance 1.00e-08  match
  scores                    1.20e-13  tolerance 5.38e-07  match
  score_covariances         1.66e-13  tolerance 3.67e-07  match
  formula_scores            1.30e-13  tolerance 5.00e-07  match
  new_scores                1.27e-13  tolerance 6.13e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.53e-16  tolerance 7.41e-07  match
  reconstruct(X)            1.53e-16  tolerance 7.53e-07  match
  predict_visits(X, times)  9.87e-17  tolerance 8.75e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: Unix seconds" time="0.0027">
      <system-out>PACE: Unix seconds: known difference. Unchanged fdapace's scores differ by 1.8e+01 of the largest, so the checks are against R with exact interpolation.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 33,748.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.57e-13  tolerance 9.68e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.46e-13  tolerance 3.45e-09  match
  sigma2                    9.84e-14  tolerance 2.81e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               3.05e-12  tolerance 1.00e-08  match
  cumulative_fve            5.14e-14  tolerance 6.93e-09  match
  eigenfunctions            1.18e-12  tolerance 2.57e-08  match
  fitted_covariance         3.17e-12  tolerance 1.00e-08  match
  scores                    7.25e-13  tolerance 1.00e-06  match
  score_covariances         7.19e-13  tolerance 3.67e-07  match
  formula_scores            4.92e-13  tolerance 3.79e-07  match
  new_scores                4.09e-13  tolerance 4.26e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.84e-16  tolerance 9.05e-07  match
  reconstruct(X)            2.18e-16  tolerance 1.07e-06  match
  predict_visits(X, times)  1.52e-16  tolerance 8.89e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: a bootstrap resample" time="0.0020">
      <system-out>PACE: a bootstrap resample: match. predict() gives no scores for 1 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 34,768.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.28e-14  tolerance 4.87e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.22e-15  tolerance 6.07e-09  match
  sigma2                    2.93e-16  tolerance 1.57e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               4.09e-16  tolerance 2.86e-09  match
  cumulative_fve            8.93e-16  tolerance 8.60e-09  match
  eigenfunctions            4.26e-15  tolerance 7.49e-08  match
  fitted_covariance         4.55e-15  tolerance 5.64e-09  match
  scores                    1.53e-15  tolerance 2.04e-07  match
  score_covariances         9.54e-16  tolerance 1.61e-07  match
  formula_scores            3.75e-15  tolerance 1.70e-07  match
  new_scores                3.82e-15  tolerance 1.70e-07  match
  eigen_equation            2.43e-16  tolerance 2.08e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.16e-16  tolerance 6.39e-07  match
  reconstruct(X)            1.35e-16  tolerance 7.23e-07  match
  predict_visits(X, times)  8.86e-17  tolerance 2.62e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: one to three points a curve" time="0.0037">
      <system-out>PACE: one to three points a curve: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 49,247.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      6.68e-15  tolerance 4.25e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.42e-15  tolerance 1.23e-09  match
  sigma2                    3.13e-16  tolerance 1.85e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.31e-15  tolerance 2.63e-09  match
  cumulative_fve            1.57e-15  tolerance 7.49e-09  match
  eigenfunctions            1.18e-14  tolerance 1.00e-07  match
  fitted_covariance         1.57e-14  tolerance 1.00e-08  match
  scores                    6.28e-15  tolerance 5.73e-07  match
  score_covariances         5.41e-15  tolerance 9.07e-07  match
  formula_scores            1.57e-14  tolerance 2.17e-07  match
  new_scores                8.38e-15  tolerance 2.12e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.77e-16  tolerance 8.59e-07  match
  reconstruct(X)            2.03e-16  tolerance 1.01e-06  match
  predict_visits(X, times)  7.83e-17  tolerance 5.45e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: a visit schedule" time="0.0021">
      <system-out>PACE: a visit schedule: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 36,146.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.13e-15  tolerance 5.29e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.71e-15  tolerance 6.70e-10  match
  sigma2                    2.13e-16  tolerance 2.67e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.98e-15  tolerance 1.00e-08  match
  cumulative_fve            8.97e-16  tolerance 1.00e-08  match
  eigenfunctions            2.74e-15  tolerance 5.39e-08  match
  fitted_covariance         4.95e-15  tolerance 4.21e-09  match
  scores                    1.23e-15  tolerance 7.04e-07  match
  score_covariances         1.13e-15  tolerance 1.94e-07  match
  formula_scores            1.47e-15  tolerance 3.91e-07  match
  new_scores                1.42e-15  tolerance 3.91e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             2.12e-16  tolerance 8.98e-07  match
  reconstruct(X)            1.37e-16  tolerance 6.92e-07  match
  predict_visits(X, times)  1.95e-16  tolerance 6.60e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: growth, sparsified" time="0.0025">
      <system-out>PACE: growth, sparsified: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 34,442.
Not compared: derivatives, implausible, select_components.
Caution: The estimated noise variance is negative and was floored at 1e-6, as in fdapace. Scores then follow every observation closely and can be erratic; consider a wider bw_cov, or a given sigma2 (userBwCov and userSigma2, in fdapace's names).
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.42e-15  tolerance 5.27e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.00e-15  tolerance 4.34e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.27e-15  tolerance 1.00e-08  match
  cumulative_fve            2.22e-16  tolerance 1.00e-08  match
  eigenfunctions            1.29e-14  tolerance 2.87e-08  match
  fitted_covariance         2.78e-15  tolerance 1.28e-09  match
  scores                    5.39e-09  tolerance 5.50e-06  match
  score_covariances         9.73e-15  tolerance 1.04e-10  match
  formula_scores            9.37e-09  tolerance 9.37e-06  match
  new_scores                7.05e-09  tolerance 9.37e-06  match
  eigen_equation            1.89e-16  tolerance 1.01e-12  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 1.00e-06  match
  reconstruct(X)            0.00e+00  tolerance 1.00e-06  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: ECG, sparsified" time="0.0025">
      <system-out>PACE: ECG, sparsified: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 37,008.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.74e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.10e-14  tolerance 5.13e-09  match
  sigma2                    4.73e-16  tolerance 6.54e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.00e-15  tolerance 2.46e-10  match
  cumulative_fve            6.66e-16  tolerance 8.81e-09  match
  eigenfunctions            3.28e-14  tolerance 2.65e-10  match
  fitted_covariance         5.93e-15  tolerance 2.78e-09  match
  scores                    3.74e-15  tolerance 3.87e-08  match
  score_covariances         1.92e-15  tolerance 2.39e-08  match
  formula_scores            2.70e-15  tolerance 2.54e-08  match
  new_scores                2.69e-15  tolerance 2.54e-08  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.51e-16  tolerance 4.28e-07  match
  reconstruct(X)            1.86e-16  tolerance 1.74e-07  match
  predict_visits(X, times)  1.16e-16  tolerance 4.49e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: PBC bilirubin" time="0.0021">
      <system-out>PACE: PBC bilirubin: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 39,707.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.63e-15  tolerance 4.40e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.63e-15  tolerance 9.46e-09  match
  sigma2                    1.95e-16  tolerance 1.26e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               5.67e-16  tolerance 1.00e-08  match
  cumulative_fve            4.47e-16  tolerance 8.36e-09  match
  eigenfunctions            5.78e-15  tolerance 1.00e-07  match
  fitted_covariance         3.65e-15  tolerance 4.20e-09  match
  scores                    2.95e-15  tolerance 8.03e-07  match
  score_covariances         1.06e-15  tolerance 1.81e-07  match
  formula_scores            3.23e-15  tolerance 1.00e-06  match
  new_scores                4.66e-15  tolerance 1.00e-06  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             4.54e-16  tolerance 5.90e-07  match
  reconstruct(X)            4.34e-16  tolerance 5.30e-07  match
  predict_visits(X, times)  3.38e-16  tolerance 1.26e-06  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: epan kernel" time="0.0038">
      <system-out>PACE: epan kernel: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,002.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.47e-15  tolerance 6.68e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.25e-15  tolerance 6.40e-09  match
  sigma2                    9.77e-16  tolerance 6.57e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.48e-15  tolerance 1.00e-08  match
  cumulative_fve            8.92e-16  tolerance 8.39e-09  match
  eigenfunctions            2.57e-14  tolerance 5.98e-08  match
  fitted_covariance         3.87e-15  tolerance 4.40e-09  match
  scores                    1.16e-15  tolerance 5.19e-07  match
  score_covariances         7.08e-16  tolerance 2.64e-07  match
  formula_scores            6.62e-15  tolerance 7.29e-08  match
  new_scores                6.95e-15  tolerance 4.86e-08  match
  eigen_equation            7.09e-17  tolerance 7.45e-10  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.73e-16  tolerance 8.30e-07  match
  reconstruct(X)            2.19e-16  tolerance 1.05e-06  match
  predict_visits(X, times)  6.13e-17  tolerance 1.44e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: rect kernel" time="0.0031">
      <system-out>PACE: rect kernel: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 18,625.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.05e-15  tolerance 9.75e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.59e-15  tolerance 5.20e-09  match
  sigma2                    9.20e-17  tolerance 5.60e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.32e-15  tolerance 1.00e-08  match
  cumulative_fve            6.71e-16  tolerance 8.43e-09  match
  eigenfunctions            9.91e-14  tolerance 8.93e-08  match
  fitted_covariance         3.10e-15  tolerance 5.30e-09  match
  scores                    1.43e-15  tolerance 1.27e-08  match
  score_covariances         1.17e-15  tolerance 4.14e-07  match
  formula_scores            1.61e-15  tolerance 6.19e-08  match
  new_scores                2.83e-15  tolerance 6.38e-09  match
  eigen_equation            3.37e-16  tolerance 2.15e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.31e-16  tolerance 6.41e-07  match
  reconstruct(X)            2.21e-16  tolerance 1.00e-06  match
  predict_visits(X, times)  1.26e-16  tolerance 7.19e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: quar kernel" time="0.0030">
      <system-out>PACE: quar kernel: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,002.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.10e-15  tolerance 9.76e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.70e-15  tolerance 9.55e-09  match
  sigma2                    4.22e-16  tolerance 5.21e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.03e-15  tolerance 1.00e-08  match
  cumulative_fve            7.83e-16  tolerance 9.04e-09  match
  eigenfunctions            1.67e-14  tolerance 4.09e-08  match
  fitted_covariance         5.13e-15  tolerance 4.29e-09  match
  scores                    1.73e-15  tolerance 2.47e-08  match
  score_covariances         8.34e-16  tolerance 5.17e-08  match
  formula_scores            4.70e-15  tolerance 5.37e-08  match
  new_scores                6.61e-15  tolerance 1.19e-07  match
  eigen_equation            4.09e-16  tolerance 1.82e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.77e-16  tolerance 8.55e-07  match
  reconstruct(X)            1.79e-16  tolerance 8.61e-07  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: gausvar kernel" time="0.0047">
      <system-out>PACE: gausvar kernel: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,494.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      5.59e-15  tolerance 6.67e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.24e-15  tolerance 8.02e-09  match
  sigma2                    3.14e-16  tolerance 8.91e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.48e-15  tolerance 1.00e-08  match
  cumulative_fve            7.82e-16  tolerance 9.28e-09  match
  eigenfunctions            2.75e-14  tolerance 4.82e-08  match
  fitted_covariance         3.11e-15  tolerance 4.25e-09  match
  scores                    1.35e-15  tolerance 1.84e-07  match
  score_covariances         9.40e-16  tolerance 4.20e-07  match
  formula_scores            6.20e-15  tolerance 3.33e-07  match
  new_scores                6.14e-15  tolerance 5.74e-09  match
  eigen_equation            1.77e-16  tolerance 2.12e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.39e-16  tolerance 6.83e-07  match
  reconstruct(X)            2.26e-16  tolerance 7.27e-07  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: GCV" time="0.0067">
      <system-out>PACE: GCV: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,525.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.60e-15  tolerance 1.82e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                7.53e-15  tolerance 7.49e-09  match
  sigma2                    3.01e-16  tolerance 5.42e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.61e-15  tolerance 1.00e-08  match
  cumulative_fve            5.55e-16  tolerance 1.00e-08  match
  eigenfunctions            1.82e-14  tolerance 4.11e-08  match
  fitted_covariance         5.02e-15  tolerance 3.88e-09  match
  scores                    1.75e-15  tolerance 1.16e-08  match
  score_covariances         1.63e-15  tolerance 4.11e-07  match
  formula_scores            5.17e-15  tolerance 7.43e-08  match
  new_scores                7.07e-15  tolerance 4.74e-08  match
  eigen_equation            2.15e-16  tolerance 1.83e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.79e-16  tolerance 8.87e-07  match
  reconstruct(X)            1.75e-16  tolerance 8.44e-07  match
  predict_visits(X, times)  1.64e-16  tolerance 9.01e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: GCV, epan kernel" time="0.0138">
      <system-out>PACE: GCV, epan kernel: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,494.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.73e-15  tolerance 9.36e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.55e-15  tolerance 8.86e-09  match
  sigma2                    1.93e-16  tolerance 3.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.63e-15  tolerance 1.00e-08  match
  cumulative_fve            1.12e-15  tolerance 9.37e-09  match
  eigenfunctions            1.11e-14  tolerance 9.09e-09  match
  fitted_covariance         4.15e-15  tolerance 6.37e-09  match
  scores                    1.96e-15  tolerance 1.32e-07  match
  score_covariances         1.72e-15  tolerance 4.13e-07  match
  formula_scores            5.52e-15  tolerance 9.42e-08  match
  new_scores                5.07e-15  tolerance 8.46e-08  match
  eigen_equation            1.48e-16  tolerance 1.09e-11  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.42e-16  tolerance 7.46e-07  match
  reconstruct(X)            1.71e-16  tolerance 8.46e-07  match
  predict_visits(X, times)  1.67e-16  tolerance 9.06e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: GMeanAndGCV" time="0.0073">
      <system-out>PACE: GMeanAndGCV: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 18,066.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.91e-15  tolerance 6.70e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.84e-15  tolerance 4.37e-10  match
  sigma2                    2.12e-16  tolerance 2.61e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.90e-15  tolerance 1.00e-08  match
  cumulative_fve            5.61e-16  tolerance 5.31e-09  match
  eigenfunctions            4.47e-15  tolerance 1.04e-08  match
  fitted_covariance         2.97e-15  tolerance 1.12e-09  match
  scores                    2.13e-15  tolerance 1.71e-07  match
  score_covariances         1.08e-15  tolerance 2.93e-07  match
  formula_scores            9.93e-15  tolerance 4.90e-07  match
  new_scores                9.56e-15  tolerance 4.71e-07  match
  eigen_equation            4.27e-16  tolerance 1.87e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.82e-16  tolerance 8.86e-07  match
  reconstruct(X)            2.20e-16  tolerance 6.68e-07  match
  predict_visits(X, times)  1.63e-16  tolerance 9.10e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: CV" time="0.0521">
      <system-out>PACE: CV: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 20,999.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.25e-15  tolerance 6.67e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.54e-14  tolerance 8.97e-10  match
  sigma2                    4.99e-16  tolerance 1.41e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               9.53e-16  tolerance 1.00e-08  match
  cumulative_fve            7.81e-16  tolerance 7.87e-09  match
  eigenfunctions            1.49e-14  tolerance 3.48e-08  match
  fitted_covariance         2.75e-15  tolerance 5.26e-09  match
  scores                    3.34e-15  tolerance 2.20e-08  match
  score_covariances         1.11e-15  tolerance 2.58e-07  match
  formula_scores            4.05e-15  tolerance 6.67e-07  match
  new_scores                3.96e-15  tolerance 5.28e-07  match
  eigen_equation            4.97e-16  tolerance 1.50e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.75e-16  tolerance 6.13e-07  match
  reconstruct(X)            1.48e-16  tolerance 3.32e-07  match
  predict_visits(X, times)  1.61e-16  tolerance 8.75e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: CV, one standard error" time="0.0820">
      <system-out>PACE: CV, one standard error: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 20,968.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      7.49e-15  tolerance 1.45e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.54e-14  tolerance 7.02e-09  match
  sigma2                    2.67e-16  tolerance 8.69e-10  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               5.52e-16  tolerance 2.98e-09  match
  cumulative_fve            3.35e-16  tolerance 6.38e-09  match
  eigenfunctions            2.09e-14  tolerance 3.29e-09  match
  fitted_covariance         1.10e-15  tolerance 1.00e-08  match
  scores                    8.95e-15  tolerance 2.54e-07  match
  score_covariances         1.41e-15  tolerance 1.39e-07  match
  formula_scores            1.95e-14  tolerance 1.25e-07  match
  new_scores                1.95e-14  tolerance 1.49e-07  match
  eigen_equation            5.09e-16  tolerance 4.43e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             2.74e-16  tolerance 6.84e-07  match
  reconstruct(X)            5.51e-16  tolerance 4.61e-07  match
  predict_visits(X, times)  1.20e-16  tolerance 6.27e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: AIC" time="0.0023">
      <system-out>PACE: AIC: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 16,683.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            2.32e-16  tolerance 9.31e-09  match
  eigenfunctions            8.52e-15  tolerance 1.00e-07  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  scores                    2.10e-15  tolerance 1.73e-08  match
  score_covariances         1.75e-15  tolerance 4.12e-07  match
  formula_scores            6.81e-15  tolerance 8.43e-08  match
  new_scores                7.91e-15  tolerance 4.32e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.75e-16  tolerance 8.50e-07  match
  reconstruct(X)            1.78e-16  tolerance 9.23e-07  match
  predict_visits(X, times)  1.23e-16  tolerance 7.88e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: BIC" time="0.0030">
      <system-out>PACE: BIC: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 16,683.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            2.32e-16  tolerance 9.31e-09  match
  eigenfunctions            8.52e-15  tolerance 1.00e-07  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  scores                    2.10e-15  tolerance 1.73e-08  match
  score_covariances         1.75e-15  tolerance 4.12e-07  match
  formula_scores            6.81e-15  tolerance 8.43e-08  match
  new_scores                7.91e-15  tolerance 4.32e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.75e-16  tolerance 8.50e-07  match
  reconstruct(X)            1.78e-16  tolerance 9.23e-07  match
  predict_visits(X, times)  1.23e-16  tolerance 7.88e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: fewer kept components" time="0.0026">
      <system-out>PACE: fewer kept components: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 16,692.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            7.77e-16  tolerance 8.99e-09  match
  eigenfunctions            1.29e-14  tolerance 3.39e-08  match
  fitted_covariance         5.66e-15  tolerance 4.15e-09  match
  scores                    1.98e-15  tolerance 1.73e-08  match
  score_covariances         1.80e-15  tolerance 4.11e-07  match
  formula_scores            6.74e-15  tolerance 8.36e-08  match
  new_scores                6.72e-15  tolerance 8.33e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.44e-16  tolerance 7.16e-07  match
  reconstruct(X)            2.18e-16  tolerance 1.06e-06  match
  predict_visits(X, times)  1.24e-16  tolerance 7.46e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: one component" time="0.0031">
      <system-out>PACE: one component: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 16,161.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            1.44e-16  tolerance 1.00e-08  match
  eigenfunctions            1.93e-15  tolerance 6.13e-08  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  scores                    2.10e-15  tolerance 1.73e-08  match
  score_covariances         1.75e-15  tolerance 4.12e-07  match
  formula_scores            6.81e-15  tolerance 8.43e-08  match
  new_scores                6.86e-15  tolerance 4.32e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.74e-16  tolerance 8.32e-07  match
  reconstruct(X)            1.80e-16  tolerance 9.35e-07  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: FVE thresholds" time="0.0020">
      <system-out>PACE: FVE thresholds: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 16,382.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            2.50e-16  tolerance 1.00e-08  match
  eigenfunctions            6.48e-15  tolerance 1.24e-09  match
  fitted_covariance         4.94e-15  tolerance 4.32e-09  match
  scores                    2.10e-15  tolerance 1.73e-08  match
  score_covariances         1.75e-15  tolerance 4.12e-07  match
  formula_scores            6.13e-15  tolerance 1.15e-07  match
  new_scores                6.22e-15  tolerance 4.01e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.45e-16  tolerance 7.15e-07  match
  reconstruct(X)            1.81e-16  tolerance 8.97e-07  match
  predict_visits(X, times)  1.66e-16  tolerance 9.11e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: integration, shrunk" time="0.0024">
      <system-out>PACE: integration, shrunk: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 12,774.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            1.29e-14  tolerance 3.39e-08  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  scores                    3.98e-15  tolerance 3.66e-08  match
  formula_scores            6.81e-15  tolerance 8.43e-08  match
  new_scores                7.91e-15  tolerance 4.32e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            1.77e-16  tolerance 9.04e-07  match
  predict_visits(X, times)  3.10e-17  tolerance 1.70e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: rho by truncation" time="0.0053">
      <system-out>PACE: rho by truncation: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,526.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            1.29e-14  tolerance 3.39e-08  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  rho                       2.83e-15  tolerance 1.00e-06  match
  scores                    2.02e-15  tolerance 2.03e-07  match
  score_covariances         1.15e-15  tolerance 4.10e-07  match
  formula_scores            6.77e-15  tolerance 8.45e-08  match
  new_scores                7.57e-15  tolerance 4.35e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.44e-16  tolerance 7.66e-07  match
  reconstruct(X)            2.18e-16  tolerance 1.04e-06  match
  predict_visits(X, times)  8.23e-17  tolerance 6.24e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: rho by ridge" time="0.0050">
      <system-out>PACE: rho by ridge: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,526.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            1.29e-14  tolerance 3.39e-08  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  rho                       0.00e+00  tolerance 1.00e-06  match
  scores                    1.89e-15  tolerance 1.91e-08  match
  score_covariances         1.58e-15  tolerance 4.25e-07  match
  formula_scores            6.64e-15  tolerance 8.24e-08  match
  new_scores                7.36e-15  tolerance 4.07e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.45e-16  tolerance 7.20e-07  match
  reconstruct(X)            1.77e-16  tolerance 8.98e-07  match
  predict_visits(X, times)  1.64e-16  tolerance 9.28e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: given rho" time="0.0021">
      <system-out>PACE: given rho: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,526.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            1.29e-14  tolerance 3.39e-08  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  rho                       0.00e+00  tolerance 1.00e-06  match
  scores                    2.02e-15  tolerance 1.93e-07  match
  score_covariances         1.69e-15  tolerance 3.85e-07  match
  formula_scores            7.02e-15  tolerance 8.80e-08  match
  new_scores                7.49e-15  tolerance 4.96e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.44e-16  tolerance 7.52e-07  match
  reconstruct(X)            2.17e-16  tolerance 1.04e-06  match
  predict_visits(X, times)  1.24e-16  tolerance 7.52e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: no noise" time="0.0030">
      <system-out>PACE: no noise: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 13,100.
Not compared: derivatives, implausible, select_components.
Caution: This PACE fit is not to be trusted. The scores of component 7 vary 34 times as much as its eigenvalue allows. check_fit, which `pyfdagg fpca` runs, tests the fit on held-out visits beside alternatives such as MixedFPCA.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.53e-15  tolerance 6.66e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               7.58e-16  tolerance 1.00e-08  match
  cumulative_fve            3.35e-16  tolerance 6.07e-09  match
  eigenfunctions            1.52e-14  tolerance 3.56e-09  match
  fitted_covariance         1.47e-15  tolerance 6.32e-09  match
  scores                    1.49e-14  tolerance 2.90e-07  match
  formula_scores            5.11e-12  tolerance 4.11e-07  match
  new_scores                1.07e-11  tolerance 4.13e-07  match
  eigen_equation            1.25e-16  tolerance 1.89e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            8.72e-17  tolerance 5.63e-07  match
  predict_visits(X, times)  2.24e-17  tolerance 1.80e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: given mean and noise" time="0.0019">
      <system-out>PACE: given mean and noise: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,524.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      0.00e+00  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.85e-15  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.99e-15  tolerance 1.00e-08  match
  cumulative_fve            2.22e-16  tolerance 7.58e-09  match
  eigenfunctions            1.61e-14  tolerance 3.44e-08  match
  fitted_covariance         2.27e-15  tolerance 8.88e-09  match
  scores                    5.76e-15  tolerance 7.72e-08  match
  score_covariances         1.61e-15  tolerance 6.49e-08  match
  formula_scores            1.27e-14  tolerance 1.49e-08  match
  new_scores                1.27e-14  tolerance 1.49e-08  match
  eigen_equation            2.07e-16  tolerance 8.79e-10  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.31e-16  tolerance 6.97e-07  match
  reconstruct(X)            2.15e-16  tolerance 1.07e-06  match
  predict_visits(X, times)  1.24e-16  tolerance 8.75e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: given covariance" time="0.0023">
      <system-out>PACE: given covariance: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 18,810.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  covariance                0.00e+00  tolerance 1.00e-08  match
  sigma2                    8.88e-16  tolerance 3.96e-10  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               9.43e-16  tolerance 1.00e-08  match
  cumulative_fve            3.35e-16  tolerance 5.99e-09  match
  eigenfunctions            9.55e-15  tolerance 4.51e-08  match
  fitted_covariance         3.58e-15  tolerance 9.95e-09  match
  scores                    5.32e-15  tolerance 8.18e-08  match
  score_covariances         9.43e-16  tolerance 3.44e-07  match
  formula_scores            1.25e-14  tolerance 1.07e-07  match
  new_scores                1.27e-14  tolerance 2.13e-07  match
  eigen_equation            3.55e-16  tolerance 8.12e-10  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.45e-16  tolerance 7.41e-07  match
  reconstruct(X)            1.80e-16  tolerance 8.88e-07  match
  predict_visits(X, times)  9.09e-17  tolerance 3.68e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: trimmed range" time="0.0032">
      <system-out>PACE: trimmed range: match. predict() gives no scores for 5 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 12,831.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.72e-13  tolerance 2.17e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.68e-15  tolerance 8.18e-09  match
  sigma2                    9.74e-16  tolerance 7.54e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.09e-15  tolerance 1.00e-08  match
  cumulative_fve            5.56e-16  tolerance 9.36e-09  match
  eigenfunctions            4.75e-15  tolerance 1.00e-07  match
  fitted_covariance         2.25e-15  tolerance 9.25e-09  match
  scores                    1.38e-15  tolerance 4.77e-08  match
  score_covariances         1.04e-15  tolerance 6.43e-07  match
  formula_scores            3.76e-13  tolerance 3.57e-08  match
  new_scores                3.24e-13  tolerance 1.20e-07  match
  eigen_equation            2.11e-16  tolerance 2.26e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.87e-16  tolerance 1.01e-06  match
  reconstruct(X)            1.79e-16  tolerance 8.86e-07  match
  predict_visits(X, times)  1.68e-16  tolerance 8.36e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: regressed eigenvalues" time="0.0043">
      <system-out>PACE: regressed eigenvalues: known difference. FPCA fails to pass the raw covariances to its own FitEigenValues. R agrees once that is set aside. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin, fdapace:::FitEigenValues), from a patched package
Values compared: 17,530.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            1.29e-14  tolerance 3.39e-08  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  regressed_eigenvalues     2.65e-15  tolerance 5.11e-09  match
  scores                    2.10e-15  tolerance 1.73e-08  match
  score_covariances         1.75e-15  tolerance 4.12e-07  match
  formula_scores            6.81e-15  tolerance 8.43e-08  match
  new_scores                7.91e-15  tolerance 4.32e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.44e-16  tolerance 6.99e-07  match
  reconstruct(X)            1.77e-16  tolerance 9.04e-07  match
  predict_visits(X, times)  3.10e-17  tolerance 1.70e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: binned" time="0.0034">
      <system-out>PACE: binned: known difference. For a new curve, predict()'s interpolated covariance is singular, and its scores are rounding noise; ours were checked against the published formula. Unchanged fdapace's new scores differ by 1.0e-01 of the largest, so the checks are against R with exact interpolation. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 9,316.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      8.36e-16  tolerance 9.36e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.30e-15  tolerance 2.91e-09  match
  sigma2                    1.64e-15  tolerance 5.75e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.13e-16  tolerance 1.00e-08  match
  cumulative_fve            2.24e-16  tolerance 1.00e-08  match
  eigenfunctions            6.45e-15  tolerance 8.41e-08  match
  fitted_covariance         4.28e-15  tolerance 6.42e-09  match
  scores                    1.06e-15  tolerance 3.87e-07  match
  score_covariances         5.32e-16  tolerance 2.93e-07  match
  formula_scores            1.89e-15  tolerance 8.49e-07  match
  new_scores                4.87e-13  tolerance 8.52e-07  match
  eigen_equation            4.15e-16  tolerance 2.12e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.47e-16  tolerance 7.21e-07  match
  reconstruct(X)            1.76e-16  tolerance 9.30e-07  match
  predict_visits(X, times)  4.77e-17  tolerance 1.47e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: binned and trimmed" time="0.0021">
      <system-out>PACE: binned and trimmed: match. predict() gives no scores for 7 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 8,712.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.26e-15  tolerance 9.59e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.09e-15  tolerance 9.07e-09  match
  sigma2                    1.36e-15  tolerance 7.17e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               5.91e-16  tolerance 1.60e-09  match
  cumulative_fve            5.55e-16  tolerance 1.00e-08  match
  eigenfunctions            1.32e-14  tolerance 2.29e-08  match
  fitted_covariance         1.64e-15  tolerance 5.80e-09  match
  scores                    1.89e-15  tolerance 2.24e-07  match
  score_covariances         6.33e-16  tolerance 3.41e-07  match
  formula_scores            3.28e-15  tolerance 1.00e-06  match
  new_scores                3.28e-15  tolerance 1.00e-06  match
  eigen_equation            4.17e-16  tolerance 2.37e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.85e-16  tolerance 8.76e-07  match
  reconstruct(X)            1.84e-16  tolerance 9.51e-07  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: options that change no number" time="0.0035">
      <system-out>PACE: options that change no number: match. predict() gives no scores for 2 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 17,525.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 6.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.03e-15  tolerance 7.57e-09  match
  sigma2                    3.01e-16  tolerance 5.35e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.96e-15  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            1.29e-14  tolerance 3.39e-08  match
  fitted_covariance         5.79e-15  tolerance 4.10e-09  match
  scores                    2.10e-15  tolerance 1.73e-08  match
  score_covariances         1.75e-15  tolerance 4.12e-07  match
  formula_scores            6.81e-15  tolerance 8.43e-08  match
  new_scores                7.91e-15  tolerance 4.32e-08  match
  eigen_equation            2.87e-16  tolerance 1.77e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.44e-16  tolerance 6.99e-07  match
  reconstruct(X)            1.77e-16  tolerance 9.04e-07  match
  predict_visits(X, times)  3.10e-17  tolerance 1.70e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: bandwidth too small" time="0.0000">
      <system-out>PACE: bandwidth too small: both refuse. Python refuses: The covariance bandwidth 0.2 is too small near times (0.074029, 0.074029): too few pairs of observations lie in the window. bw_cov=0.6 would work (userBwCov, in fdapace's names). R refuses: No enough points in local window, please increase bandwidth using userBwCov.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: too many components" time="0.0000">
      <system-out>PACE: too many components: both refuse. Python refuses: n_components=25, but only 16 components are available for these curves. R refuses: Specified number of components is more than available components.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: user grid" time="0.0034">
      <system-out>PACE: user grid: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 11,836.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.10e-15  tolerance 7.91e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.08e-15  tolerance 5.69e-10  match
  sigma2                    3.15e-16  tolerance 1.53e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.66e-15  tolerance 1.00e-08  match
  cumulative_fve            4.45e-16  tolerance 8.20e-09  match
  eigenfunctions            1.29e-15  tolerance 4.47e-08  match
  fitted_covariance         2.47e-15  tolerance 1.00e-08  match
  scores                    1.80e-15  tolerance 6.00e-08  match
  score_covariances         5.86e-16  tolerance 1.35e-07  match
  formula_scores            2.69e-15  tolerance 9.42e-07  match
  new_scores                2.44e-15  tolerance 9.42e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.51e-16  tolerance 8.36e-07  match
  reconstruct(X)            1.97e-16  tolerance 9.81e-07  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense" time="0.0031">
      <system-out>PACE: dense: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 7,476.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.10e-16  tolerance 1.00e-08  match
  covariance                2.40e-16  tolerance 7.07e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               4.86e-16  tolerance 1.00e-08  match
  cumulative_fve            0.00e+00  tolerance 1.00e-08  match
  eigenfunctions            5.27e-15  tolerance 1.00e-07  match
  fitted_covariance         1.78e-15  tolerance 1.00e-08  match
  scores                    6.63e-16  tolerance 7.26e-08  match
  formula_scores            1.11e-14  tolerance 9.05e-07  match
  new_scores                8.82e-15  tolerance 4.85e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            2.15e-16  tolerance 1.21e-06  match
  predict_visits(X, times)  4.95e-17  tolerance 3.88e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, smoothed" time="0.0075">
      <system-out>PACE: dense, smoothed: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 7,478.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.91e-15  tolerance 9.43e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.22e-15  tolerance 4.22e-09  match
  sigma2                    1.01e-16  tolerance 2.78e-10  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               3.30e-16  tolerance 4.10e-09  match
  cumulative_fve            1.11e-16  tolerance 7.02e-09  match
  eigenfunctions            8.62e-15  tolerance 1.00e-07  match
  fitted_covariance         1.53e-15  tolerance 4.69e-09  match
  scores                    1.14e-15  tolerance 5.41e-09  match
  formula_scores            1.04e-14  tolerance 2.86e-07  match
  new_scores                6.41e-15  tolerance 7.79e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            1.08e-16  tolerance 7.47e-07  match
  predict_visits(X, times)  2.10e-16  tolerance 9.09e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, BIC, no noise" time="0.0035">
      <system-out>PACE: dense, BIC, no noise: known difference. A curve's covariance is singular, so fdapace's scores for it are rounding noise; ours were checked against the limit of the formula, on R's components. For a new curve, predict()'s interpolated covariance is singular, and its scores are rounding noise; ours were checked against the published formula. Unchanged fdapace's formula scores differ by 6.3e-01 of the largest, so the checks are against R with exact interpolation.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 8,484.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.10e-16  tolerance 1.00e-08  match
  covariance                2.34e-16  tolerance 6.90e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.09e-15  tolerance 1.00e-08  match
  cumulative_fve            3.36e-16  tolerance 9.84e-09  match
  eigenfunctions            9.80e-14  tolerance 3.99e-08  match
  fitted_covariance         2.81e-15  tolerance 4.14e-09  match
  scores                    5.66e-15  tolerance 1.64e-08  match
  formula_scores            6.28e-15  tolerance 7.92e-07  match
  new_scores                6.28e-15  tolerance 7.92e-07  match
  eigen_equation            3.79e-16  tolerance 1.33e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            0.00e+00  tolerance 1.00e-06  match
  predict_visits(X, times)  9.68e-17  tolerance 1.03e-06  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, AIC" time="0.0051">
      <system-out>PACE: dense, AIC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 8,116.
Not compared: derivatives, implausible, select_components.
Caution: This PACE fit is not to be trusted. The scores of component 11 vary 23 times as much as its eigenvalue allows. check_fit, which `pyfdagg fpca` runs, tests the fit on held-out visits beside alternatives such as MixedFPCA.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.10e-16  tolerance 1.00e-08  match
  covariance                2.40e-16  tolerance 7.07e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               4.86e-16  tolerance 1.00e-08  match
  cumulative_fve            2.22e-16  tolerance 9.97e-09  match
  eigenfunctions            2.44e-13  tolerance 7.09e-09  match
  fitted_covariance         1.78e-15  tolerance 1.00e-08  match
  scores                    1.42e-14  tolerance 7.77e-10  match
  formula_scores            1.11e-14  tolerance 9.05e-07  match
  new_scores                9.80e-15  tolerance 1.16e-08  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            1.11e-16  tolerance 8.14e-07  match
  predict_visits(X, times)  1.56e-16  tolerance 1.08e-06  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, declared sparse" time="0.0029">
      <system-out>PACE: dense, declared sparse: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 6,057.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.80e-15  tolerance 5.02e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.42e-15  tolerance 4.19e-09  match
  sigma2                    3.49e-16  tolerance 1.12e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.11e-15  tolerance 1.00e-08  match
  cumulative_fve            2.22e-16  tolerance 6.75e-09  match
  eigenfunctions            2.43e-15  tolerance 4.42e-08  match
  fitted_covariance         4.05e-15  tolerance 4.69e-09  match
  scores                    6.67e-16  tolerance 2.41e-08  match
  formula_scores            2.34e-15  tolerance 1.00e-06  match
  new_scores                1.17e-15  tolerance 7.83e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            1.17e-16  tolerance 9.18e-07  match
  predict_visits(X, times)  8.24e-17  tolerance 4.26e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense with gaps" time="0.0028">
      <system-out>PACE: dense with gaps: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 9,934.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      1.97e-16  tolerance 4.02e-09  match
  covariance                3.50e-16  tolerance 8.01e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               3.86e-16  tolerance 1.00e-08  match
  cumulative_fve            1.12e-16  tolerance 7.65e-09  match
  eigenfunctions            1.08e-14  tolerance 1.00e-07  match
  fitted_covariance         1.49e-15  tolerance 2.84e-09  match
  scores                    2.69e-15  tolerance 6.26e-07  match
  score_covariances         4.46e-16  tolerance 2.46e-09  match
  formula_scores            2.60e-15  tolerance 1.21e-07  match
  new_scores                6.24e-15  tolerance 1.00e-06  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.65e-16  tolerance 9.95e-07  match
  reconstruct(X)            2.04e-16  tolerance 1.22e-06  match
  predict_visits(X, times)  8.65e-17  tolerance 9.06e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: long irregular curves" time="0.0039">
      <system-out>PACE: long irregular curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 4,871.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      7.86e-14  tolerance 2.69e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.28e-15  tolerance 4.22e-09  match
  sigma2                    3.25e-16  tolerance 8.98e-10  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.94e-15  tolerance 1.00e-08  match
  cumulative_fve            4.44e-16  tolerance 8.46e-09  match
  eigenfunctions            6.75e-15  tolerance 1.82e-08  match
  fitted_covariance         4.46e-15  tolerance 9.63e-09  match
  scores                    1.45e-15  tolerance 1.78e-07  match
  formula_scores            6.81e-15  tolerance 2.05e-07  match
  new_scores                5.87e-15  tolerance 2.08e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            1.30e-16  tolerance 1.11e-06  match
  predict_visits(X, times)  9.90e-17  tolerance 6.54e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: growth, dense" time="0.0041">
      <system-out>PACE: growth, dense: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 16,540.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      4.94e-16  tolerance 8.41e-09  match
  covariance                4.75e-16  tolerance 7.14e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.27e-15  tolerance 1.00e-08  match
  cumulative_fve            7.85e-16  tolerance 8.23e-09  match
  eigenfunctions            2.26e-14  tolerance 1.00e-07  match
  fitted_covariance         3.24e-15  tolerance 1.17e-09  match
  scores                    1.44e-15  tolerance 8.30e-08  match
  formula_scores            2.16e-15  tolerance 3.52e-08  match
  new_scores                6.19e-15  tolerance 2.10e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            0.00e+00  tolerance 1.00e-06  match
  predict_visits(X, times)  7.38e-17  tolerance 5.29e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: tied eigenvalues" time="0.0025">
      <system-out>PACE: tied eigenvalues: known difference. Eigenvalues are tied, so rounding chooses the axes within their subspace. Both choices solve the eigenvalue equation, and the later stages agree once both start from the same axes. Unchanged fdapace's eigenfunctions differ by 6.4e-02 of the largest, so the checks are against R with exact interpolation.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 3,738.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.27e-16  tolerance 8.09e-09  match
  covariance                3.11e-16  tolerance 8.95e-09  match
  sigma2                    6.48e-18  tolerance 2.03e-10  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               8.91e-16  tolerance 1.00e-08  match
  cumulative_fve            1.11e-16  tolerance 4.72e-09  match
  eigenfunctions            1.37e-15  tolerance 1.02e-11  match
  fitted_covariance         2.83e-15  tolerance 9.60e-09  match
  scores                    6.52e-16  tolerance 8.10e-07  match
  score_covariances         1.45e-16  tolerance 3.66e-09  match
  formula_scores            5.63e-15  tolerance 5.87e-07  match
  new_scores                4.86e-15  tolerance 2.72e-08  match
  eigen_equation            3.34e-16  tolerance 3.13e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             9.81e-17  tolerance 7.75e-07  match
  reconstruct(X)            1.02e-16  tolerance 5.69e-07  match
  predict_visits(X, times)  8.38e-17  tolerance 1.77e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: centred curves" time="0.0021">
      <system-out>PACE: centred curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from the unchanged package
Values compared: 2,688.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.59e-17  tolerance 1.01e-12  match
  covariance                2.90e-16  tolerance 7.32e-09  match
  sigma2                    6.04e-18  tolerance 2.75e-10  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.08e-15  tolerance 1.00e-08  match
  cumulative_fve            5.56e-16  tolerance 7.58e-09  match
  eigenfunctions            3.20e-15  tolerance 1.00e-07  match
  fitted_covariance         2.09e-15  tolerance 8.79e-09  match
  scores                    7.16e-16  tolerance 6.15e-08  match
  formula_scores            3.40e-15  tolerance 6.92e-07  match
  new_scores                2.15e-15  tolerance 1.00e-06  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            1.60e-16  tolerance 1.06e-06  match
  predict_visits(X, times)  1.26e-16  tolerance 7.82e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: singular covariances" time="0.0054">
      <system-out>PACE: singular covariances: known difference. A curve's covariance is singular, so fdapace's scores for it are rounding noise; ours were checked against the limit of the formula, on R's components. For a new curve, predict()'s interpolated covariance is singular, and its scores are rounding noise; ours were checked against the published formula. Unchanged fdapace's scores differ by 4.3e+00 of the largest, so the checks are against R with exact interpolation.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 8,366.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.90e-15  tolerance 5.86e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.45e-15  tolerance 2.64e-09  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.42e-15  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 5.28e-09  match
  eigenfunctions            3.09e-15  tolerance 4.05e-08  match
  fitted_covariance         3.47e-15  tolerance 1.00e-08  match
  scores                    1.36e-15  tolerance 3.99e-07  match
  score_covariances         1.01e-15  tolerance 1.00e-10  match
  formula_scores            4.04e-16  tolerance 5.51e-07  match
  new_scores                4.04e-16  tolerance 5.51e-07  match
  eigen_equation            1.73e-16  tolerance 1.49e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 1.00e-06  match
  reconstruct(X)            0.00e+00  tolerance 1.00e-06  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: more components allowed than curves" time="0.0022">
      <system-out>PACE: more components allowed than curves: known difference. fdapace refuses a maxK above the number of curves. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin, fdapace:::CheckOptions), from a patched package
Values compared: 5,958.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.03e-15  tolerance 8.90e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                7.92e-15  tolerance 8.99e-09  match
  sigma2                    1.90e-15  tolerance 9.43e-09  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               7.28e-16  tolerance 6.37e-10  match
  cumulative_fve            2.23e-16  tolerance 7.06e-09  match
  eigenfunctions            2.24e-14  tolerance 2.58e-08  match
  fitted_covariance         2.45e-15  tolerance 6.64e-10  match
  scores                    8.08e-15  tolerance 2.36e-07  match
  score_covariances         1.90e-15  tolerance 3.29e-07  match
  formula_scores            6.86e-15  tolerance 1.00e-06  match
  new_scores                4.62e-14  tolerance 5.64e-07  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.90e-16  tolerance 9.32e-07  match
  reconstruct(X)            1.90e-16  tolerance 9.63e-07  match
  predict_visits(X, times)  5.33e-17  tolerance 1.16e-07  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: BIC on a trimmed range" time="0.0022">
      <system-out>PACE: BIC on a trimmed range: known difference. fdapace's AIC and BIC fail with these options. R agrees once that is set aside. predict() gives no scores for 4 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin, fdapace:::GetLogLik), from a patched package
Values compared: 4,341.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.73e-13  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.61e-15  tolerance 6.67e-09  match
  sigma2                    8.46e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.17e-15  tolerance 1.00e-08  match
  cumulative_fve            1.60e-16  tolerance 1.00e-08  match
  eigenfunctions            1.40e-15  tolerance 2.49e-08  match
  fitted_covariance         2.13e-15  tolerance 8.26e-09  match
  scores                    2.04e-15  tolerance 4.53e-07  match
  score_covariances         1.17e-15  tolerance 9.96e-07  match
  formula_scores            1.22e-13  tolerance 2.30e-07  match
  new_scores                1.22e-13  tolerance 2.30e-07  match
  eigen_equation            3.21e-16  tolerance 3.56e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             2.08e-16  tolerance 9.86e-07  match
  reconstruct(X)            1.06e-16  tolerance 5.99e-07  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: curves emptied by trimming" time="0.0036">
      <system-out>PACE: curves emptied by trimming: known difference. fdapace cannot integrate a curve that outPercent empties. R agrees once that is set aside. predict() gives no scores for 4 of the new curves; ours were checked against the documented rule.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin, fdapace:::GetINScores), from a patched package
Values compared: 1,485.
Not compared: derivatives, implausible, select_components.
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      6.23e-15  tolerance 9.37e-09  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.71e-15  tolerance 7.68e-09  match
  sigma2                    4.23e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.26e-15  tolerance 1.00e-08  match
  cumulative_fve            2.22e-16  tolerance 9.06e-09  match
  eigenfunctions            2.27e-15  tolerance 1.00e-07  match
  fitted_covariance         3.12e-15  tolerance 9.74e-09  match
  scores                    1.48e-15  tolerance 2.11e-08  match
  formula_scores            8.99e-15  tolerance 3.60e-07  match
  new_scores                8.99e-15  tolerance 3.60e-07  match
  eigen_equation            1.71e-16  tolerance 4.70e-09  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             0.00e+00  tolerance 0.00e+00  match
  reconstruct(X)            2.11e-16  tolerance 9.89e-07  match
  predict_visits(X, times)  0.00e+00  tolerance 0.00e+00  match
  predict_curves(X)         0.00e+00  tolerance 1.00e-06  match
  predict_curves(X, 1)      0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="bands" name="PACE: pointwise bands" time="0.0017">
      <system-out>PACE: pointwise bands: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 3,876.
  grid                      0.00e+00  tolerance 1.00e-08  match
  fitted                    5.62e-15  tolerance 9.37e-07  match
  lower                     6.60e-15  tolerance 9.58e-07  match
  upper                     4.52e-15  tolerance 6.00e-07  match</system-out>
    </testcase>
    <testcase classname="bands" name="PACE: simultaneous bands" time="0.0021">
      <system-out>PACE: simultaneous bands: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: fdapace:::interp2lin), from a patched package
Values compared: 3,876.
  grid                      0.00e+00  tolerance 1.00e-08  match
  fitted                    5.62e-15  tolerance 9.37e-07  match
  lower                     7.31e-15  tolerance 9.71e-07  match
  upper                     4.01e-15  tolerance 5.62e-07  match</system-out>
    </testcase>
    <testcase classname="mixed" name="unpenalised MixedFPCA: a random slope" time="0.0102">
      <system-out>unpenalised MixedFPCA: a random slope: match.
R's answer: live (R 4.2.2, nlme 3.1-162; via rpy2), from the unchanged package
Values compared: 34,685.
Not compared: implausible.
  grid                      0.00e+00  tolerance 1.00e-08  match
  log_likelihood            0.00e+00  tolerance 1.00e-08  match
  noise                     2.35e-08  tolerance 1.00e-03  match
  mean                      3.61e-10  tolerance 1.00e-05  match
  covariance                5.47e-09  tolerance 8.07e-04  match
  fitted                    1.05e-09  tolerance 3.94e-04  match
  n_basis_                  0.00e+00  tolerance 1.00e-06  match
  n_components_             0.00e+00  tolerance 1.00e-06  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  noise_variance_           4.68e-16  tolerance 1.00e-06  match
  fitted_covariance_        0.00e+00  tolerance 1.00e-06  match
  eigenvalues_              3.54e-16  tolerance 3.26e-07  match
  cumulative_fve_           3.33e-16  tolerance 7.54e-07  match
  scores_                   1.02e-15  tolerance 5.96e-07  match
  score_covariances_        2.77e-15  tolerance 6.07e-07  match
  eigenfunctions_           8.64e-17  tolerance 1.00e-10  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          1.05e-16  tolerance 5.95e-07  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             1.67e-16  tolerance 6.07e-07  match
  reconstruct(X)            2.02e-16  tolerance 1.06e-06  match
  predict_visits(X, times)  6.12e-16  tolerance 9.20e-07  match</system-out>
    </testcase>
    <testcase classname="mixed" name="unpenalised MixedFPCA: three splines, in calendar years" time="0.0129">
      <system-out>unpenalised MixedFPCA: three splines, in calendar years: match.
R's answer: live (R 4.2.2, nlme 3.1-162; via rpy2), from the unchanged package
Values compared: 35,154.
Not compared: implausible.
  grid                      0.00e+00  tolerance 1.00e-08  match
  log_likelihood            5.13e-16  tolerance 1.00e-08  match
  noise                     5.12e-08  tolerance 1.00e-03  match
  mean                      4.56e-10  tolerance 4.69e-04  match
  covariance                1.74e-08  tolerance 7.00e-04  match
  fitted                    3.41e-09  tolerance 2.96e-04  match
  n_basis_                  0.00e+00  tolerance 1.00e-06  match
  n_components_             0.00e+00  tolerance 1.00e-06  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  noise_variance_           7.92e-16  tolerance 1.00e-06  match
  fitted_covariance_        0.00e+00  tolerance 1.00e-06  match
  eigenvalues_              1.03e-15  tolerance 1.00e-06  match
  cumulative_fve_           6.66e-16  tolerance 6.91e-07  match
  scores_                   2.38e-15  tolerance 2.77e-07  match
  score_covariances_        1.86e-15  tolerance 8.30e-07  match
  eigenfunctions_           5.14e-16  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          0.00e+00  tolerance 1.00e-06  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             2.37e-16  tolerance 7.01e-07  match
  reconstruct(X)            3.06e-16  tolerance 8.12e-07  match
  predict_visits(X, times)  2.74e-16  tolerance 5.24e-07  match</system-out>
    </testcase>
    <testcase classname="mixed" name="unpenalised MixedFPCA: four splines" time="0.0275">
      <system-out>unpenalised MixedFPCA: four splines: match.
R's answer: live (R 4.2.2, nlme 3.1-162; via rpy2), from the unchanged package
Values compared: 35,915.
Not compared: implausible.
  grid                      0.00e+00  tolerance 1.00e-08  match
  log_likelihood            1.89e-16  tolerance 1.00e-08  match
  noise                     8.28e-08  tolerance 1.00e-03  match
  mean                      3.57e-09  tolerance 1.00e-03  match
  covariance                7.73e-08  tolerance 1.91e-04  match
  fitted                    3.84e-09  tolerance 1.39e-04  match
  n_basis_                  0.00e+00  tolerance 1.00e-06  match
  n_components_             0.00e+00  tolerance 1.00e-06  match
  sigma2_floored_           0.00e+00  tolerance 1.00e-06  match
  noise_variance_           8.84e-16  tolerance 1.00e-06  match
  fitted_covariance_        0.00e+00  tolerance 1.00e-06  match
  eigenvalues_              9.04e-16  tolerance 1.00e-06  match
  cumulative_fve_           2.22e-16  tolerance 5.17e-07  match
  scores_                   5.69e-15  tolerance 1.16e-07  match
  score_covariances_        2.09e-14  tolerance 7.66e-07  match
  eigenfunctions_           9.04e-16  tolerance 1.00e-06  match
  transform(X)              0.00e+00  tolerance 1.00e-06  match
  score_covariances(X)      0.00e+00  tolerance 1.00e-06  match
  fit_transform(X)          0.00e+00  tolerance 1.00e-06  match
  transform(X[:1])          1.16e-15  tolerance 6.53e-08  match
  get_feature_names_out()   0.00e+00  tolerance 0.00e+00  match
  inverse_transform(scores_)  0.00e+00  tolerance 1.00e-06  match
  fitted_curves()           0.00e+00  tolerance 1.00e-06  match
  fitted_curves(X)          0.00e+00  tolerance 1.00e-06  match
  fitted_curves(n_components=1)  0.00e+00  tolerance 1.00e-06  match
  reconstruct()             2.53e-16  tolerance 4.91e-07  match
  reconstruct(X)            3.08e-16  tolerance 1.17e-06  match
  predict_visits(X, times)  1.17e-15  tolerance 8.04e-07  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: logit" time="0.0074">
      <system-out>bayesglm: logit: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 600.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.39e-18  tolerance 1.01e-08  match
  params                    2.63e-16  tolerance 1.32e-08  match
  prior_sd                  1.96e-18  tolerance 1.01e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.95e-16  tolerance 2.00e-08  match
  linear_predictors         2.28e-16  tolerance 2.00e-08  match
  fittedvalues              2.29e-16  tolerance 1.81e-08  match
  deviance                  8.65e-17  tolerance 1.47e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                7.81e-16  tolerance 2.00e-08  match
  predictions               2.60e-16  tolerance 1.91e-08  match
  prediction_se             6.75e-16  tolerance 1.77e-08  match
  design_times_params       2.28e-16  tolerance 1.71e-08  match
  draws                     8.42e-16  tolerance 2.11e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.11e-16  tolerance 2.71e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: probit" time="0.0045">
      <system-out>bayesglm: probit: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.73e-18  tolerance 1.01e-08  match
  params                    2.61e-16  tolerance 2.00e-08  match
  prior_sd                  1.23e-18  tolerance 1.01e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.71e-16  tolerance 2.00e-08  match
  linear_predictors         2.67e-16  tolerance 1.59e-08  match
  fittedvalues              2.23e-16  tolerance 1.87e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       2.13e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                8.28e-16  tolerance 2.00e-08  match
  predictions               2.54e-16  tolerance 1.99e-08  match
  prediction_se             3.04e-16  tolerance 1.46e-08  match
  design_times_params       2.67e-16  tolerance 1.59e-08  match
  draws                     4.28e-15  tolerance 6.40e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  8.61e-17  tolerance 2.03e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: cloglog" time="0.0047">
      <system-out>bayesglm: cloglog: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.39e-18  tolerance 1.01e-08  match
  params                    6.05e-16  tolerance 2.00e-08  match
  prior_sd                  3.14e-17  tolerance 1.15e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.11e-16  tolerance 1.86e-08  match
  linear_predictors         5.79e-16  tolerance 2.00e-08  match
  fittedvalues              2.78e-16  tolerance 1.33e-08  match
  deviance                  3.46e-16  tolerance 1.49e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       2.12e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.21e-16  tolerance 1.74e-08  match
  predictions               3.11e-16  tolerance 1.37e-08  match
  prediction_se             6.81e-16  tolerance 1.34e-08  match
  design_times_params       5.79e-16  tolerance 2.00e-08  match
  draws                     3.33e-16  tolerance 8.00e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.58e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: separation" time="0.0046">
      <system-out>bayesglm: separation: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 434.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    3.40e-16  tolerance 2.00e-08  match
  prior_sd                  4.37e-16  tolerance 2.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       9.41e-16  tolerance 2.00e-08  match
  linear_predictors         3.46e-16  tolerance 2.00e-08  match
  fittedvalues              2.22e-16  tolerance 1.54e-08  match
  deviance                  2.70e-17  tolerance 8.10e-10  match
  null_deviance             3.46e-16  tolerance 2.00e-08  match
  aic                       1.48e-17  tolerance 2.44e-09  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                1.91e-15  tolerance 2.00e-08  match
  predictions               2.22e-16  tolerance 1.54e-08  match
  prediction_se             4.51e-16  tolerance 2.00e-08  match
  design_times_params       3.46e-16  tolerance 2.00e-08  match
  draws                     9.44e-16  tolerance 1.00e-08  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.80e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: constant predictor" time="0.0057">
      <system-out>bayesglm: constant predictor: known difference. draws: sim does not give R's numbers. Every draw is R's, mirrored along 1 of 3 axes whose direction LAPACK chose otherwise, so the two have the same distribution.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    1.68e-15  tolerance 6.21e-09  match
  prior_sd                  3.04e-17  tolerance 1.17e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.76e-16  tolerance 2.00e-08  match
  linear_predictors         4.62e-16  tolerance 1.93e-08  match
  fittedvalues              1.42e-16  tolerance 1.24e-08  match
  deviance                  8.65e-17  tolerance 1.53e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.80e-16  tolerance 2.00e-08  match
  predictions               1.28e-16  tolerance 1.52e-08  match
  prediction_se             6.10e-16  tolerance 1.33e-08  match
  design_times_params       3.47e-16  tolerance 1.93e-08  match
  draws                     2.04e-15  tolerance 1.00e-08  known difference
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  3.42e-16  tolerance 9.02e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: one class" time="0.0072">
      <system-out>bayesglm: one class: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 434.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    5.42e-16  tolerance 2.00e-08  match
  prior_sd                  1.02e-15  tolerance 2.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.23e-14  tolerance 2.00e-08  match
  linear_predictors         5.42e-16  tolerance 2.00e-08  match
  fittedvalues              0.00e+00  tolerance 1.00e-08  match
  deviance                  1.39e-18  tolerance 5.71e-11  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.45e-14  tolerance 2.00e-08  match
  predictions               0.00e+00  tolerance 1.00e-08  match
  prediction_se             6.12e-15  tolerance 1.72e-08  match
  design_times_params       5.42e-16  tolerance 2.00e-08  match
  draws                     1.24e-14  tolerance 1.00e-08  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  6.94e-17  tolerance 2.39e-10  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: successes and failures" time="0.0085">
      <system-out>bayesglm: successes and failures: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 600.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    1.96e-16  tolerance 1.54e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.77e-16  tolerance 1.81e-08  match
  linear_predictors         2.44e-16  tolerance 1.58e-08  match
  fittedvalues              2.29e-16  tolerance 1.61e-08  match
  deviance                  3.28e-16  tolerance 1.07e-08  match
  null_deviance             2.19e-16  tolerance 2.00e-08  match
  aic                       1.30e-15  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                5.20e-16  tolerance 1.66e-08  match
  predictions               1.26e-16  tolerance 1.69e-08  match
  prediction_se             6.72e-16  tolerance 2.00e-08  match
  design_times_params       2.44e-16  tolerance 1.58e-08  match
  draws                     1.26e-15  tolerance 8.08e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.29e-16  tolerance 7.22e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: priors" time="0.0060">
      <system-out>bayesglm: priors: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               9.25e-18  tolerance 1.04e-08  match
  params                    4.11e-16  tolerance 2.00e-08  match
  prior_sd                  2.07e-17  tolerance 1.18e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.16e-17  tolerance 1.06e-08  match
  linear_predictors         5.47e-16  tolerance 1.96e-08  match
  fittedvalues              1.73e-16  tolerance 1.38e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                7.30e-17  tolerance 1.03e-08  match
  predictions               1.70e-16  tolerance 1.16e-08  match
  prediction_se             4.08e-16  tolerance 1.54e-08  match
  design_times_params       5.47e-16  tolerance 1.96e-08  match
  draws                     4.36e-15  tolerance 8.28e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.35e-16  tolerance 2.44e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: unscaled" time="0.0058">
      <system-out>bayesglm: unscaled: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    1.62e-16  tolerance 2.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.82e-16  tolerance 2.00e-08  match
  linear_predictors         3.30e-16  tolerance 1.79e-08  match
  fittedvalues              2.26e-16  tolerance 1.59e-08  match
  deviance                  1.73e-16  tolerance 1.48e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       2.12e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                5.38e-16  tolerance 2.00e-08  match
  predictions               1.29e-16  tolerance 1.41e-08  match
  prediction_se             9.59e-17  tolerance 1.52e-08  match
  design_times_params       3.30e-16  tolerance 1.79e-08  match
  draws                     5.61e-15  tolerance 6.01e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  2.07e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: least prior scale" time="0.0059">
      <system-out>bayesglm: least prior scale: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    1.07e-16  tolerance 1.14e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.00e-16  tolerance 1.84e-08  match
  linear_predictors         3.48e-16  tolerance 1.59e-08  match
  fittedvalues              3.97e-16  tolerance 1.50e-08  match
  deviance                  8.65e-17  tolerance 1.49e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                3.03e-16  tolerance 1.71e-08  match
  predictions               1.96e-16  tolerance 1.44e-08  match
  prediction_se             5.79e-16  tolerance 1.45e-08  match
  design_times_params       4.06e-16  tolerance 1.41e-08  match
  draws                     7.74e-16  tolerance 1.00e-08  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  5.49e-17  tolerance 2.14e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: factors and interactions" time="0.0080">
      <system-out>bayesglm: factors and interactions: known difference. draws: sim does not give R's numbers. Every draw is R's, mirrored along 3 of 9 axes whose direction LAPACK chose otherwise, so the two have the same distribution.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 1,050.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               7.55e-16  tolerance 1.21e-08  match
  params                    9.56e-16  tolerance 2.00e-08  match
  prior_sd                  7.83e-16  tolerance 1.22e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.02e-15  tolerance 1.66e-08  match
  linear_predictors         7.40e-16  tolerance 1.71e-08  match
  fittedvalues              3.35e-16  tolerance 1.82e-08  match
  deviance                  8.65e-17  tolerance 1.40e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       1.89e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.78e-15  tolerance 1.43e-08  match
  predictions               1.78e-16  tolerance 1.15e-08  match
  prediction_se             4.42e-16  tolerance 1.65e-08  match
  design_times_params       6.58e-16  tolerance 2.00e-08  match
  draws                     2.96e-15  tolerance 2.81e-09  known difference
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.52e-16  tolerance 5.62e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: all levels kept" time="0.0077">
      <system-out>bayesglm: all levels kept: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 864.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               7.55e-16  tolerance 1.21e-08  match
  params                    6.44e-16  tolerance 3.99e-09  match
  prior_sd                  7.72e-16  tolerance 1.22e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       6.44e-16  tolerance 1.19e-08  match
  linear_predictors         5.80e-16  tolerance 1.46e-08  match
  fittedvalues              2.19e-16  tolerance 1.56e-08  match
  deviance                  1.73e-16  tolerance 1.88e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       1.56e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.40e-16  tolerance 1.03e-08  match
  predictions               2.19e-16  tolerance 1.56e-08  match
  prediction_se             2.98e-16  tolerance 1.77e-08  match
  design_times_params       1.50e-15  tolerance 1.25e-08  match
  draws                     1.44e-15  tolerance 1.23e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  3.63e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: contrasts, sorted terms" time="0.0082">
      <system-out>bayesglm: contrasts, sorted terms: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 774.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               2.22e-17  tolerance 1.16e-08  match
  params                    7.62e-16  tolerance 2.00e-08  match
  prior_sd                  9.41e-17  tolerance 1.19e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       4.52e-16  tolerance 1.77e-08  match
  linear_predictors         9.53e-16  tolerance 1.66e-08  match
  fittedvalues              5.58e-16  tolerance 1.79e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                6.64e-16  tolerance 1.59e-08  match
  predictions               3.89e-16  tolerance 1.22e-08  match
  prediction_se             1.61e-15  tolerance 1.96e-08  match
  design_times_params       8.66e-16  tolerance 1.44e-08  match
  draws                     3.90e-15  tolerance 6.01e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.95e-16  tolerance 5.06e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gaussian, weighted" time="0.0072">
      <system-out>bayesglm: Gaussian, weighted: known difference. draws: sim does not give R's numbers. Every draw is R's, mirrored along 1 of 5 axes whose direction LAPACK chose otherwise, so the two have the same distribution.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 686.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.14e-16  tolerance 2.00e-08  match
  params                    2.26e-16  tolerance 2.00e-08  match
  prior_sd                  1.61e-16  tolerance 2.00e-08  match
  dispersion                3.40e-16  tolerance 2.00e-08  match
  scale                     1.64e-16  tolerance 2.00e-08  match
  bse                       1.96e-16  tolerance 1.34e-08  match
  linear_predictors         3.15e-16  tolerance 2.00e-08  match
  fittedvalues              3.15e-16  tolerance 2.00e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             1.98e-16  tolerance 2.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                3.47e-16  tolerance 2.00e-08  match
  predictions               1.64e-16  tolerance 1.35e-08  match
  prediction_se             3.05e-16  tolerance 1.46e-08  match
  design_times_params       3.15e-16  tolerance 1.96e-08  match
  draws                     3.19e-14  tolerance 1.02e-08  known difference
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  8.81e-17  tolerance 2.91e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gaussian, no intercept, subset" time="0.0077">
      <system-out>bayesglm: Gaussian, no intercept, subset: match. R was given only the rows of the subset, since arm's own argument fails.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 480.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    3.71e-16  tolerance 2.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                2.99e-16  tolerance 2.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.06e-16  tolerance 1.90e-08  match
  linear_predictors         1.29e-16  tolerance 4.18e-09  match
  fittedvalues              1.29e-16  tolerance 4.18e-09  match
  deviance                  1.08e-16  tolerance 1.86e-08  match
  null_deviance             2.17e-16  tolerance 2.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                3.74e-16  tolerance 1.80e-08  match
  predictions               1.29e-16  tolerance 4.18e-09  match
  prediction_se             1.10e-16  tolerance 1.46e-08  match
  design_times_params       1.29e-16  tolerance 4.18e-09  match
  draws                     7.01e-16  tolerance 6.20e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.49e-16  tolerance 4.29e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Poisson, offsets" time="0.0049">
      <system-out>bayesglm: Poisson, offsets: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 434.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    7.95e-16  tolerance 2.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.07e-16  tolerance 1.79e-08  match
  linear_predictors         1.04e-15  tolerance 1.78e-08  match
  fittedvalues              1.81e-15  tolerance 2.00e-08  match
  deviance                  1.54e-16  tolerance 1.78e-08  match
  null_deviance             1.54e-16  tolerance 2.00e-08  match
  aic                       3.04e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.88e-16  tolerance 1.62e-08  match
  predictions               1.41e-15  tolerance 2.00e-08  match
  prediction_se             1.25e-15  tolerance 2.00e-08  match
  design_times_params       7.09e-16  tolerance 1.29e-08  match
  draws                     3.50e-16  tolerance 1.25e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  2.86e-17  tolerance 6.67e-10  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gamma" time="0.0063">
      <system-out>bayesglm: Gamma: known difference. draws: sim does not give R's numbers. Every draw is R's, mirrored along 1 of 3 axes whose direction LAPACK chose otherwise, so the two have the same distribution.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.39e-18  tolerance 1.01e-08  match
  params                    2.05e-16  tolerance 2.00e-08  match
  prior_sd                  1.56e-17  tolerance 1.12e-08  match
  dispersion                1.29e-16  tolerance 2.00e-08  match
  scale                     1.56e-15  tolerance 2.00e-08  match
  bse                       1.67e-15  tolerance 2.00e-08  match
  linear_predictors         4.52e-16  tolerance 1.70e-08  match
  fittedvalues              6.33e-16  tolerance 2.00e-08  match
  deviance                  2.42e-16  tolerance 1.85e-08  match
  null_deviance             3.63e-16  tolerance 2.00e-08  match
  aic                       4.03e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.96e-15  tolerance 2.00e-08  match
  predictions               6.09e-16  tolerance 1.94e-08  match
  prediction_se             2.75e-15  tolerance 2.00e-08  match
  design_times_params       4.52e-16  tolerance 1.70e-08  match
  draws                     9.06e-16  tolerance 3.22e-09  known difference
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.83e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gamma, log link, start" time="0.0043">
      <system-out>bayesglm: Gamma, log link, start: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 434.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    4.21e-16  tolerance 2.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                5.30e-16  tolerance 2.00e-08  match
  scale                     2.65e-16  tolerance 2.00e-08  match
  bse                       3.51e-16  tolerance 1.94e-08  match
  linear_predictors         3.67e-16  tolerance 1.62e-08  match
  fittedvalues              1.66e-16  tolerance 1.82e-08  match
  deviance                  3.63e-16  tolerance 1.84e-08  match
  null_deviance             3.63e-16  tolerance 2.00e-08  match
  aic                       1.25e-15  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                6.18e-16  tolerance 1.88e-08  match
  predictions               2.02e-16  tolerance 2.00e-08  match
  prediction_se             3.71e-16  tolerance 2.00e-08  match
  design_times_params       3.67e-16  tolerance 1.62e-08  match
  draws                     9.67e-16  tolerance 7.92e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.15e-16  tolerance 7.68e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: starting predictor" time="0.0044">
      <system-out>bayesglm: starting predictor: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 434.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    6.60e-16  tolerance 2.00e-08  match
  prior_sd                  1.57e-17  tolerance 1.13e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.08e-16  tolerance 1.80e-08  match
  linear_predictors         7.70e-16  tolerance 2.00e-08  match
  fittedvalues              6.47e-16  tolerance 1.96e-08  match
  deviance                  1.01e-16  tolerance 1.39e-08  match
  null_deviance             2.01e-16  tolerance 2.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                5.71e-16  tolerance 2.00e-08  match
  predictions               3.43e-16  tolerance 2.00e-08  match
  prediction_se             8.55e-16  tolerance 2.00e-08  match
  design_times_params       7.70e-16  tolerance 2.00e-08  match
  draws                     2.12e-16  tolerance 2.12e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.55e-16  tolerance 4.15e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: starting means, stopped early" time="0.0056">
      <system-out>bayesglm: starting means, stopped early: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 434.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
Caution: bayesglm did not converge in 2 iterations.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    4.76e-16  tolerance 2.00e-08  match
  prior_sd                  1.57e-17  tolerance 1.13e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.24e-16  tolerance 2.00e-08  match
  linear_predictors         4.86e-16  tolerance 1.93e-08  match
  fittedvalues              6.77e-16  tolerance 1.96e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             2.01e-16  tolerance 2.00e-08  match
  aic                       1.84e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                1.73e-16  tolerance 1.31e-08  match
  predictions               5.66e-16  tolerance 2.00e-08  match
  prediction_se             4.23e-16  tolerance 2.00e-08  match
  design_times_params       4.86e-16  tolerance 1.93e-08  match
  draws                     3.68e-16  tolerance 3.91e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.68e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: missing values, an unused level" time="0.0052">
      <system-out>bayesglm: missing values, an unused level: known difference. arm's predict fails when a factor has an unused level; R agrees once it is told of the level.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 619.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    2.50e-16  tolerance 4.96e-09  match
  prior_sd                  3.14e-17  tolerance 1.17e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       4.44e-17  tolerance 1.23e-08  match
  linear_predictors         3.21e-16  tolerance 1.73e-08  match
  fittedvalues              2.26e-16  tolerance 1.60e-08  match
  deviance                  9.98e-17  tolerance 1.55e-08  match
  null_deviance             2.00e-16  tolerance 2.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.66e-17  tolerance 1.04e-08  match
  predictions               1.86e-16  tolerance 1.33e-08  match
  prediction_se             5.31e-16  tolerance 2.00e-08  match
  design_times_params       3.21e-16  tolerance 1.73e-08  match
  draws                     5.36e-16  tolerance 6.02e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  3.63e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: wrong prior length" time="0.0000">
      <system-out>bayesglm: wrong prior length: both refuse. Python refuses: prior_scale has 3 entries; expected 1, or 2 (one per coefficient). The intercept does not count: it has prior_scale_for_intercept. R refuses: invalid length for prior.scale.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: values on a threshold" time="0.0049">
      <system-out>bayesglm: values on a threshold: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    2.66e-16  tolerance 1.05e-08  match
  prior_sd                  6.28e-17  tolerance 1.18e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       4.44e-17  tolerance 1.15e-08  match
  linear_predictors         5.78e-16  tolerance 1.93e-08  match
  fittedvalues              2.84e-16  tolerance 1.29e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       2.07e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                1.33e-17  tolerance 1.02e-08  match
  predictions               3.20e-16  tolerance 1.33e-08  match
  prediction_se             6.10e-16  tolerance 2.00e-08  match
  design_times_params       5.78e-16  tolerance 1.93e-08  match
  draws                     2.09e-17  tolerance 5.84e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  3.63e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: nearly collinear" time="0.0043">
      <system-out>bayesglm: nearly collinear: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               3.05e-18  tolerance 1.01e-08  match
  params                    1.68e-10  tolerance 1.00e-04  match
  prior_sd                  7.60e-13  tolerance 1.00e-03  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.52e-13  tolerance 1.00e-03  match
  linear_predictors         8.12e-13  tolerance 1.16e-08  match
  fittedvalues              3.00e-13  tolerance 1.61e-08  match
  deviance                  1.83e-14  tolerance 1.95e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       1.77e-14  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                3.04e-13  tolerance 1.00e-03  match
  predictions               3.01e-13  tolerance 1.80e-08  match
  prediction_se             3.49e-13  tolerance 2.00e-08  match
  design_times_params       7.33e-13  tolerance 1.28e-08  match
  draws                     1.77e-16  tolerance 1.00e-08  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.44e-16  tolerance 9.94e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: rows of weight 0" time="0.0042">
      <system-out>bayesglm: rows of weight 0: known difference. arm's dispersion mixes up rows when some have weight 0; R agrees once they are removed.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 398.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.17e-16  tolerance 2.00e-08  match
  params                    1.22e-16  tolerance 2.00e-08  match
  prior_sd                  1.65e-16  tolerance 2.00e-08  match
  dispersion                1.42e-15  tolerance 2.00e-08  match
  scale                     1.75e-16  tolerance 2.00e-08  match
  bse                       1.76e-16  tolerance 2.00e-08  match
  linear_predictors         3.10e-16  tolerance 1.97e-08  match
  fittedvalues              3.10e-16  tolerance 1.97e-08  match
  deviance                  1.15e-16  tolerance 1.08e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       1.60e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                1.40e-16  tolerance 1.75e-08  match
  predictions               9.73e-17  tolerance 1.66e-08  match
  prediction_se             1.27e-16  tolerance 1.63e-08  match
  design_times_params       3.10e-16  tolerance 1.97e-08  match
  draws                     8.49e-16  tolerance 1.00e-08  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.89e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: an offset, and a prior for each" time="0.0041">
      <system-out>bayesglm: an offset, and a prior for each: known difference. With an offset, arm's null model trips over per-coefficient priors; R agrees once it is spared them. draws: sim does not give R's numbers. Every draw is R's, mirrored along 1 of 3 axes whose direction LAPACK chose otherwise, so the two have the same distribution.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2; replaced: arm::bayesglm.fit), from a patched package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.39e-18  tolerance 1.01e-08  match
  params                    2.05e-16  tolerance 2.00e-08  match
  prior_sd                  1.23e-16  tolerance 2.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       9.58e-16  tolerance 2.00e-08  match
  linear_predictors         4.07e-16  tolerance 1.62e-08  match
  fittedvalues              6.37e-16  tolerance 1.92e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                1.98e-15  tolerance 2.00e-08  match
  predictions               4.39e-16  tolerance 1.83e-08  match
  prediction_se             4.44e-16  tolerance 2.00e-08  match
  design_times_params       2.37e-16  tolerance 2.00e-08  match
  draws                     8.10e-16  tolerance 1.12e-10  known difference
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.41e-18  tolerance 1.07e-10  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: quasibinomial" time="0.0052">
      <system-out>bayesglm: quasibinomial: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 597.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    2.70e-16  tolerance 1.12e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                6.22e-16  tolerance 2.00e-08  match
  scale                     2.15e-16  tolerance 2.00e-08  match
  bse                       4.11e-16  tolerance 1.97e-08  match
  linear_predictors         2.44e-16  tolerance 2.00e-08  match
  fittedvalues              2.29e-16  tolerance 1.78e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             2.19e-16  tolerance 2.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                6.75e-16  tolerance 1.94e-08  match
  predictions               1.26e-16  tolerance 1.71e-08  match
  prediction_se             7.47e-16  tolerance 1.72e-08  match
  design_times_params       2.44e-16  tolerance 2.00e-08  match
  draws                     1.52e-15  tolerance 8.09e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.28e-16  tolerance 7.23e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: quasi-Poisson" time="0.0047">
      <system-out>bayesglm: quasi-Poisson: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 431.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    7.39e-16  tolerance 2.00e-08  match
  prior_sd                  1.57e-17  tolerance 1.13e-08  match
  dispersion                4.56e-16  tolerance 2.00e-08  match
  scale                     1.14e-16  tolerance 2.00e-08  match
  bse                       4.19e-16  tolerance 2.00e-08  match
  linear_predictors         7.26e-16  tolerance 1.40e-08  match
  fittedvalues              3.85e-16  tolerance 2.00e-08  match
  deviance                  9.05e-17  tolerance 1.51e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                7.90e-16  tolerance 2.00e-08  match
  predictions               4.44e-16  tolerance 1.83e-08  match
  prediction_se             3.43e-16  tolerance 1.55e-08  match
  design_times_params       5.70e-16  tolerance 1.81e-08  match
  draws                     8.66e-16  tolerance 1.00e-08  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.29e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: inverse Gaussian" time="0.0046">
      <system-out>bayesglm: inverse Gaussian: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 434.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    4.10e-16  tolerance 2.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                1.45e-15  tolerance 2.00e-08  match
  scale                     2.40e-16  tolerance 2.00e-08  match
  bse                       1.15e-16  tolerance 2.00e-08  match
  linear_predictors         3.59e-16  tolerance 1.61e-08  match
  fittedvalues              1.64e-16  tolerance 1.99e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             1.85e-16  tolerance 2.00e-08  match
  aic                       1.95e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.40e-16  tolerance 1.86e-08  match
  predictions               1.00e-16  tolerance 1.68e-08  match
  prediction_se             1.30e-16  tolerance 1.60e-08  match
  design_times_params       3.59e-16  tolerance 1.61e-08  match
  draws                     1.08e-15  tolerance 1.00e-08  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  2.27e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: negative binomial" time="0.0048">
      <system-out>bayesglm: negative binomial: match.
R's answer: live (R 4.2.2, arm 1.13-1, MASS 7.3-58.2; via rpy2), from the unchanged package
Values compared: 516.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.39e-18  tolerance 1.01e-08  match
  params                    7.10e-16  tolerance 1.05e-08  match
  prior_sd                  1.57e-17  tolerance 1.13e-08  match
  dispersion                1.02e-15  tolerance 2.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.39e-16  tolerance 2.00e-08  match
  linear_predictors         6.58e-16  tolerance 2.00e-08  match
  fittedvalues              9.69e-16  tolerance 2.00e-08  match
  deviance                  1.38e-16  tolerance 1.37e-08  match
  null_deviance             5.51e-16  tolerance 2.00e-08  match
  aic                       5.17e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                6.44e-16  tolerance 2.00e-08  match
  predictions               2.94e-16  tolerance 1.39e-08  match
  prediction_se             2.91e-16  tolerance 1.53e-08  match
  design_times_params       6.58e-16  tolerance 2.00e-08  match
  draws                     2.97e-16  tolerance 8.68e-10  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  7.41e-17  tolerance 3.37e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: splines and factors" time="0.0124">
      <system-out>bayesglm: splines and factors: match.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 1,146.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.43e-16  tolerance 2.00e-08  match
  params                    1.17e-15  tolerance 2.00e-08  match
  prior_sd                  8.26e-16  tolerance 2.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.51e-15  tolerance 2.00e-08  match
  linear_predictors         1.04e-15  tolerance 2.00e-08  match
  fittedvalues              9.44e-16  tolerance 1.44e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       1.89e-16  tolerance 2.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.52e-15  tolerance 2.00e-08  match
  predictions               9.88e-16  tolerance 1.40e-08  match
  prediction_se             1.22e-15  tolerance 1.46e-08  match
  design_times_params       1.46e-15  tolerance 2.00e-08  match
  draws                     1.96e-15  tolerance 1.30e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  2.27e-16  tolerance 1.00e-08  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: breaks from the data" time="0.0068">
      <system-out>bayesglm: breaks from the data: known difference. R's predict takes levels, breaks or knots from the new rows, and we take those of the fit; R agrees when it predicts all the training rows.
R's answer: live (R 4.2.2, arm 1.13-1; via rpy2), from the unchanged package
Values compared: 600.
Not compared: aic_textbook, bic_textbook, boundary, display, llf, nobs, prior_df, prior_mean, resid_deviance, resid_pearson, resid_response, resid_working, residuals, summary.
  prior_scale               1.14e-16  tolerance 2.00e-08  match
  params                    7.29e-16  tolerance 1.26e-08  match
  prior_sd                  1.61e-16  tolerance 2.00e-08  match
  dispersion                1.24e-15  tolerance 2.00e-08  match
  scale                     2.25e-16  tolerance 2.00e-08  match
  bse                       1.17e-15  tolerance 2.00e-08  match
  linear_predictors         4.29e-16  tolerance 1.06e-08  match
  fittedvalues              4.29e-16  tolerance 1.06e-08  match
  deviance                  9.93e-17  tolerance 1.54e-08  match
  null_deviance             1.99e-16  tolerance 2.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.21e-15  tolerance 2.00e-08  match
  predictions               7.33e-16  tolerance 1.10e-08  match
  prediction_se             1.33e-15  tolerance 1.99e-08  match
  design_times_params       4.29e-16  tolerance 1.06e-08  match
  draws                     1.31e-15  tolerance 8.77e-09  match
  loglik                    0.00e+00  tolerance 1.00e-08  match
  loglik_df                 0.00e+00  tolerance 0.00e+00  match
  bic                       0.00e+00  tolerance 1.00e-08  match
  tidy                      0.00e+00  tolerance 1.00e-08  match
  model_matrix              0.00e+00  tolerance 1.00e-08  match
  conf_int                  1.83e-16  tolerance 3.14e-09  match
  tvalues                   0.00e+00  tolerance 1.00e-08  match
  pvalues                   0.00e+00  tolerance 1.00e-08  match
  own_predictions           0.00e+00  tolerance 1.00e-08  match
  sigma                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="logit, 2 classes" time="0.0001">
      <system-out>logit, 2 classes: match.
R's answer: live (R 4.2.2; via rpy2), from the unchanged package
Values compared: 120.
  probabilities             2.39e-16  tolerance 1.67e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="lda, 2 classes" time="0.0002">
      <system-out>lda, 2 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2; via rpy2), from the unchanged package
Values compared: 120.
  probabilities             3.14e-15  tolerance 1.86e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="qda, 2 classes" time="0.0003">
      <system-out>qda, 2 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2; via rpy2), from the unchanged package
Values compared: 120.
  probabilities             3.11e-15  tolerance 1.57e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="naive_bayes, 2 classes" time="0.0001">
      <system-out>naive_bayes, 2 classes: match.
R's answer: live (R 4.2.2, e1071 1.7-13; via rpy2), from the unchanged package
Values compared: 120.
  probabilities             6.68e-16  tolerance 1.34e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="rf, 2 classes" time="0.1242">
      <system-out>rf, 2 classes: match. Compared as distributions, over 40 seeds on each side.
R's answer: live (R 4.2.2, randomForest 4.7-1.1; via rpy2), from the unchanged package
Values compared: 2,403.
  sums                      0.00e+00  tolerance 1.00e-08  match
  bias                      2.09e-01  tolerance 5.00e-01  match
  largest_bias              6.27e-01  tolerance 1.00e+00  match
  spread                    1.59e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm, 2 classes" time="0.0202">
      <system-out>gbm, 2 classes: match. Compared as distributions, over 40 seeds on each side.
R's answer: live (R 4.2.2, gbm 2.1.8.1; via rpy2), from the unchanged package
Values compared: 2,403.
  sums                      2.22e-16  tolerance 1.00e-08  match
  bias                      2.27e-01  tolerance 5.00e-01  match
  largest_bias              4.31e-01  tolerance 1.00e+00  match
  spread                    4.04e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm without subsampling, 2 classes" time="0.0012">
      <system-out>gbm without subsampling, 2 classes: match.
R's answer: live (R 4.2.2, gbm 2.1.8.1; via rpy2), from the unchanged package
Values compared: 120.
  probabilities             1.33e-16  tolerance 1.06e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="logit, 3 classes" time="0.0003">
      <system-out>logit, 3 classes: match.
R's answer: live (R 4.2.2; via rpy2), from the unchanged package
Values compared: 180.
  probabilities             7.25e-16  tolerance 1.56e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="lda, 3 classes" time="0.0004">
      <system-out>lda, 3 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2; via rpy2), from the unchanged package
Values compared: 180.
  probabilities             5.65e-16  tolerance 1.56e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="qda, 3 classes" time="0.0004">
      <system-out>qda, 3 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2; via rpy2), from the unchanged package
Values compared: 180.
  probabilities             1.22e-15  tolerance 1.35e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="naive_bayes, 3 classes" time="0.0001">
      <system-out>naive_bayes, 3 classes: match.
R's answer: live (R 4.2.2, e1071 1.7-13; via rpy2), from the unchanged package
Values compared: 180.
  probabilities             6.39e-16  tolerance 1.23e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="rf, 3 classes" time="0.2077">
      <system-out>rf, 3 classes: match. Compared as distributions, over 40 seeds on each side.
R's answer: live (R 4.2.2, randomForest 4.7-1.1; via rpy2), from the unchanged package
Values compared: 2,403.
  sums                      3.33e-16  tolerance 1.00e-08  match
  bias                      1.79e-01  tolerance 5.00e-01  match
  largest_bias              4.37e-01  tolerance 1.00e+00  match
  spread                    2.94e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm, 3 classes" time="0.0454">
      <system-out>gbm, 3 classes: match. Compared as distributions, over 40 seeds on each side.
R's answer: live (R 4.2.2, gbm 2.1.8.1; via rpy2), from the unchanged package
Values compared: 2,403.
  sums                      4.44e-16  tolerance 1.00e-08  match
  bias                      2.03e-01  tolerance 5.00e-01  match
  largest_bias              4.73e-01  tolerance 1.00e+00  match
  spread                    1.87e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm without subsampling, 3 classes" time="0.0027">
      <system-out>gbm without subsampling, 3 classes: match.
R's answer: live (R 4.2.2, gbm 2.1.8.1; via rpy2), from the unchanged package
Values compared: 180.
  probabilities             2.22e-16  tolerance 1.84e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="linear discriminants, tiny units" time="0.0004">
      <system-out>linear discriminants, tiny units: known difference. MASS takes a score whose spread within the classes is below 1e-4 for constant. Our probabilities agree with that rule, worked out in R.
R's answer: live (R 4.2.2, MASS 7.3-58.2; via rpy2), from this project's own R code
Values compared: 180.
  probabilities             1.13e-15  tolerance 1.78e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="qda, a class of four" time="0.0002">
      <system-out>qda, a class of four: known difference. MASS refuses a class too small for its covariance; pyfdagg adds the pooled one. Our probabilities agree with that rule, worked out in R.
R's answer: live (R 4.2.2, MASS 7.3-58.2; via rpy2), from this project's own R code
Values compared: 180.
  probabilities             2.86e-15  tolerance 1.45e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="naive_bayes, a class of one" time="0.0002">
      <system-out>naive_bayes, a class of one: known difference. e1071 gives NA for a class of one; pyfdagg takes its threshold for the standard deviation. Our probabilities agree with that rule, worked out in R.
R's answer: live (R 4.2.2, e1071 1.7-13; via rpy2), from this project's own R code
Values compared: 180.
  probabilities             1.21e-15  tolerance 1.88e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm, 40 rows" time="0.0257">
      <system-out>gbm, 40 rows: known difference. gbm refuses a node size near half the subsample; pyfdagg lowers it. Our probabilities agree with that rule, worked out in R. Compared as distributions, over 40 seeds on each side.
R's answer: live (R 4.2.2, gbm 2.1.8.1; via rpy2), from this project's own R code
Values compared: 2,403.
  sums                      4.44e-16  tolerance 1.00e-08  match
  bias                      2.43e-01  tolerance 5.00e-01  match
  largest_bias              5.07e-01  tolerance 1.00e+00  match
  spread                    2.43e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: scenario 1" time="0.0966">
      <system-out>bagged: scenario 1: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 1,868.
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda oob_probabilities     4.81e-13  tolerance 1.38e-06  match
  lda oob_error             0.00e+00  tolerance 1.00e-08  match
  lda mean                  4.16e-14  tolerance 1.11e-06  match
  lda predicted             0.00e+00  tolerance 0.00e+00  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            0.00e+00  tolerance 1.00e-06  match
  lda bayesian_train        2.24e-14  tolerance 1.58e-06  match
  lda calibration           5.42e-14  tolerance 1.31e-06  match
  lda bayesian_oob          6.98e-14  tolerance 1.20e-06  match
  lda monotone_train        2.24e-14  tolerance 1.58e-06  match
  lda monotone_oob          6.98e-14  tolerance 1.20e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit oob_probabilities   5.93e-13  tolerance 1.58e-06  match
  logit oob_error           0.00e+00  tolerance 1.00e-08  match
  logit mean                3.18e-14  tolerance 1.21e-06  match
  logit predicted           0.00e+00  tolerance 0.00e+00  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 1.86e-06  match
  logit bayesian_train      2.41e-14  tolerance 1.29e-06  match
  logit calibration         7.04e-14  tolerance 1.33e-06  match
  logit bayesian_oob        8.43e-14  tolerance 1.32e-06  match
  logit monotone_train      2.41e-14  tolerance 1.29e-06  match
  logit monotone_oob        8.43e-14  tolerance 1.32e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda oob_probabilities     4.63e-13  tolerance 1.72e-06  match
  qda oob_error             0.00e+00  tolerance 1.00e-08  match
  qda mean                  1.46e-13  tolerance 1.93e-06  match
  qda predicted             0.00e+00  tolerance 0.00e+00  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            2.22e-16  tolerance 2.00e-06  match
  qda bayesian_train        1.05e-13  tolerance 1.12e-06  match
  qda calibration           3.61e-14  tolerance 1.30e-06  match
  qda bayesian_oob          1.17e-13  tolerance 1.40e-06  match
  qda monotone_train        1.05e-13  tolerance 1.12e-06  match
  qda monotone_oob          1.17e-13  tolerance 1.40e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_probabilities  5.26e-13  tolerance 1.62e-06  match
  naive_bayes oob_error     0.00e+00  tolerance 1.00e-08  match
  naive_bayes mean          8.28e-14  tolerance 1.78e-06  match
  naive_bayes predicted     0.00e+00  tolerance 0.00e+00  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    2.22e-16  tolerance 1.91e-06  match
  naive_bayes bayesian_train  4.60e-14  tolerance 1.13e-06  match
  naive_bayes calibration   3.17e-14  tolerance 1.26e-06  match
  naive_bayes bayesian_oob  4.25e-14  tolerance 1.21e-06  match
  naive_bayes monotone_train  4.60e-14  tolerance 1.13e-06  match
  naive_bayes monotone_oob  4.25e-14  tolerance 1.21e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: ECG, sparsified" time="0.0742">
      <system-out>bagged: ECG, sparsified: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 1,868.
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda oob_probabilities     1.76e-14  tolerance 1.51e-06  match
  lda oob_error             0.00e+00  tolerance 1.00e-08  match
  lda mean                  1.34e-15  tolerance 1.60e-06  match
  lda predicted             0.00e+00  tolerance 0.00e+00  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            0.00e+00  tolerance 1.00e-06  match
  lda bayesian_train        1.77e-15  tolerance 1.71e-06  match
  lda calibration           1.36e-15  tolerance 1.96e-06  match
  lda bayesian_oob          1.61e-15  tolerance 1.66e-06  match
  lda monotone_train        1.77e-15  tolerance 1.71e-06  match
  lda monotone_oob          1.61e-15  tolerance 1.66e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit oob_probabilities   1.21e-14  tolerance 1.71e-06  match
  logit oob_error           0.00e+00  tolerance 1.00e-08  match
  logit mean                1.17e-15  tolerance 1.35e-06  match
  logit predicted           0.00e+00  tolerance 0.00e+00  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 1.53e-06  match
  logit bayesian_train      2.09e-15  tolerance 1.75e-06  match
  logit calibration         1.10e-15  tolerance 1.94e-06  match
  logit bayesian_oob        1.47e-15  tolerance 1.57e-06  match
  logit monotone_train      2.09e-15  tolerance 1.75e-06  match
  logit monotone_oob        1.47e-15  tolerance 1.57e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda oob_probabilities     9.77e-15  tolerance 1.48e-06  match
  qda oob_error             0.00e+00  tolerance 1.00e-08  match
  qda mean                  3.96e-15  tolerance 1.47e-06  match
  qda predicted             0.00e+00  tolerance 0.00e+00  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            0.00e+00  tolerance 1.00e-06  match
  qda bayesian_train        5.83e-15  tolerance 1.52e-06  match
  qda calibration           1.03e-15  tolerance 1.79e-06  match
  qda bayesian_oob          3.25e-15  tolerance 1.59e-06  match
  qda monotone_train        5.83e-15  tolerance 1.52e-06  match
  qda monotone_oob          3.25e-15  tolerance 1.59e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_probabilities  9.14e-15  tolerance 1.33e-06  match
  naive_bayes oob_error     0.00e+00  tolerance 1.00e-08  match
  naive_bayes mean          3.01e-15  tolerance 1.52e-06  match
  naive_bayes predicted     0.00e+00  tolerance 0.00e+00  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    0.00e+00  tolerance 1.00e-06  match
  naive_bayes bayesian_train  3.97e-15  tolerance 1.43e-06  match
  naive_bayes calibration   4.67e-16  tolerance 1.76e-06  match
  naive_bayes bayesian_oob  2.69e-15  tolerance 1.49e-06  match
  naive_bayes monotone_train  3.97e-15  tolerance 1.43e-06  match
  naive_bayes monotone_oob  2.69e-15  tolerance 1.49e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: PBC bilirubin" time="0.0853">
      <system-out>bagged: PBC bilirubin: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 1,868.
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda oob_probabilities     4.51e-12  tolerance 1.71e-06  match
  lda oob_error             0.00e+00  tolerance 1.00e-08  match
  lda mean                  2.81e-12  tolerance 1.54e-06  match
  lda predicted             0.00e+00  tolerance 0.00e+00  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            1.11e-16  tolerance 1.89e-06  match
  lda bayesian_train        4.00e-12  tolerance 1.51e-06  match
  lda calibration           2.21e-13  tolerance 1.89e-06  match
  lda bayesian_oob          2.71e-12  tolerance 1.63e-06  match
  lda monotone_train        4.00e-12  tolerance 1.51e-06  match
  lda monotone_oob          2.71e-12  tolerance 1.63e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit oob_probabilities   8.62e-12  tolerance 1.43e-06  match
  logit oob_error           0.00e+00  tolerance 1.00e-08  match
  logit mean                1.81e-12  tolerance 1.53e-06  match
  logit predicted           0.00e+00  tolerance 0.00e+00  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 1.89e-06  match
  logit bayesian_train      2.12e-12  tolerance 1.60e-06  match
  logit calibration         1.56e-12  tolerance 1.51e-06  match
  logit bayesian_oob        1.54e-12  tolerance 1.96e-06  match
  logit monotone_train      2.12e-12  tolerance 1.60e-06  match
  logit monotone_oob        1.54e-12  tolerance 1.96e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda oob_probabilities     1.33e-11  tolerance 1.85e-06  match
  qda oob_error             0.00e+00  tolerance 1.00e-08  match
  qda mean                  4.21e-12  tolerance 1.38e-06  match
  qda predicted             0.00e+00  tolerance 0.00e+00  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            2.22e-16  tolerance 1.85e-06  match
  qda bayesian_train        5.42e-12  tolerance 1.37e-06  match
  qda calibration           8.26e-13  tolerance 1.50e-06  match
  qda bayesian_oob          2.64e-12  tolerance 1.84e-06  match
  qda monotone_train        5.42e-12  tolerance 1.37e-06  match
  qda monotone_oob          2.64e-12  tolerance 1.84e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_probabilities  1.76e-11  tolerance 1.13e-06  match
  naive_bayes oob_error     0.00e+00  tolerance 1.00e-08  match
  naive_bayes mean          4.81e-12  tolerance 1.88e-06  match
  naive_bayes predicted     0.00e+00  tolerance 0.00e+00  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    0.00e+00  tolerance 1.00e-06  match
  naive_bayes bayesian_train  2.15e-12  tolerance 1.38e-06  match
  naive_bayes calibration   6.31e-13  tolerance 1.96e-06  match
  naive_bayes bayesian_oob  2.25e-12  tolerance 1.61e-06  match
  naive_bayes monotone_train  2.15e-12  tolerance 1.38e-06  match
  naive_bayes monotone_oob  2.25e-12  tolerance 1.61e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: three classes" time="0.0676">
      <system-out>bagged: three classes: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 2,740.
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda oob_probabilities     1.34e-13  tolerance 1.84e-06  match
  lda oob_error             0.00e+00  tolerance 1.00e-08  match
  lda mean                  2.70e-14  tolerance 1.91e-06  match
  lda predicted             0.00e+00  tolerance 0.00e+00  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            0.00e+00  tolerance 1.00e-06  match
  lda bayesian_train        3.16e-14  tolerance 1.52e-06  match
  lda calibration           2.09e-14  tolerance 1.52e-06  match
  lda bayesian_oob          2.44e-14  tolerance 1.57e-06  match
  lda monotone_train        3.16e-14  tolerance 1.52e-06  match
  lda monotone_oob          2.44e-14  tolerance 1.57e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit oob_probabilities   9.19e-14  tolerance 1.79e-06  match
  logit oob_error           0.00e+00  tolerance 1.00e-08  match
  logit mean                1.03e-10  tolerance 1.16e-06  match
  logit predicted           0.00e+00  tolerance 0.00e+00  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 2.00e-06  match
  logit bayesian_train      6.59e-11  tolerance 1.80e-06  match
  logit calibration         2.10e-14  tolerance 1.41e-06  match
  logit bayesian_oob        8.56e-11  tolerance 1.90e-06  match
  logit monotone_train      6.59e-11  tolerance 1.80e-06  match
  logit monotone_oob        8.56e-11  tolerance 1.90e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda oob_probabilities     3.70e-13  tolerance 1.16e-06  match
  qda oob_error             0.00e+00  tolerance 1.00e-08  match
  qda mean                  2.27e-13  tolerance 1.70e-06  match
  qda predicted             0.00e+00  tolerance 0.00e+00  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            2.22e-16  tolerance 1.76e-06  match
  qda bayesian_train        8.04e-14  tolerance 1.83e-06  match
  qda calibration           3.91e-14  tolerance 1.10e-06  match
  qda bayesian_oob          1.65e-13  tolerance 1.26e-06  match
  qda monotone_train        8.04e-14  tolerance 1.83e-06  match
  qda monotone_oob          1.65e-13  tolerance 1.26e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_probabilities  5.37e-14  tolerance 1.29e-06  match
  naive_bayes oob_error     0.00e+00  tolerance 1.00e-08  match
  naive_bayes mean          3.31e-14  tolerance 1.45e-06  match
  naive_bayes predicted     0.00e+00  tolerance 0.00e+00  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    2.22e-16  tolerance 1.90e-06  match
  naive_bayes bayesian_train  7.71e-14  tolerance 1.69e-06  match
  naive_bayes calibration   1.35e-14  tolerance 1.22e-06  match
  naive_bayes bayesian_oob  4.76e-14  tolerance 1.53e-06  match
  naive_bayes monotone_train  7.71e-14  tolerance 1.69e-06  match
  naive_bayes monotone_oob  4.76e-14  tolerance 1.53e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: a rare class" time="0.0094">
      <system-out>bagged: a rare class: known difference. MASS refuses a class with a singular covariance; pyfdagg adds the pooled one. R agrees once it follows the documented rules for such resamples.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 240.
Caution: The members did no better than chance on the training subjects, so the paper's calibration reverses their order, and may rank new subjects the wrong way round.
Caution: The members did no better than chance on the training subjects, so the probabilities stay near the classes' shares, and tell little.
  n_components              0.00e+00  tolerance 0.00e+00  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda oob_probabilities     2.38e-10  tolerance 1.21e-06  match
  qda oob_error             0.00e+00  tolerance 1.00e-08  match
  qda mean                  7.04e-11  tolerance 1.54e-06  match
  qda predicted             0.00e+00  tolerance 0.00e+00  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            6.82e-17  tolerance 1.81e-06  match
  qda bayesian_train        4.72e-11  tolerance 1.39e-06  match
  qda calibration           5.25e-11  tolerance 2.06e-06  match
  qda bayesian_oob          6.66e-11  tolerance 2.06e-06  match
  qda monotone_train        4.72e-11  tolerance 1.39e-06  match
  qda monotone_oob          2.47e-13  tolerance 3.24e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: no signal" time="0.0071">
      <system-out>bagged: no signal: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 169.
Caution: The noise variance was floored at 1e-6 in 3 of 4 resamples.
Caution: In 3 of 4 resamples, PACE's curves lie far outside the data, or its scores far beyond their eigenvalues. check_fit, which `pyfdagg fpca` runs, tests the fit on held-out visits beside alternatives such as MixedFPCA.
Caution: The members did no better than chance on the training subjects, so the paper's calibration reverses their order, and may rank new subjects the wrong way round.
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda oob_probabilities     1.36e-10  tolerance 1.79e-06  match
  lda oob_error             0.00e+00  tolerance 1.00e-08  match
  lda mean                  2.48e-11  tolerance 2.43e-06  match
  lda predicted             0.00e+00  tolerance 0.00e+00  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            1.43e-16  tolerance 2.22e-06  match
  lda bayesian_train        5.77e-11  tolerance 1.83e-06  match
  lda calibration           1.06e-11  tolerance 1.56e-06  match
  lda bayesian_oob          1.23e-11  tolerance 2.51e-06  match
  lda monotone_train        5.77e-11  tolerance 1.83e-06  match
  lda monotone_oob          9.08e-14  tolerance 2.87e-06  match</system-out>
    </testcase>
    <testcase classname="cohort" name="bagged cohort: PBC" time="0.0570">
      <system-out>bagged cohort: PBC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 1,103.
Caution: albumin: The noise variance was floored at 1e-6 in 2 of 3 resamples.
Caution: albumin: In 2 of 3 resamples, PACE's curves lie far outside the data, or its scores far beyond their eigenvalues. check_fit, which `pyfdagg fpca` runs, tests the fit on held-out visits beside alternatives such as MixedFPCA.
Caution: log_cholesterol: The noise variance was floored at 1e-6 in 3 of 3 resamples.
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda inclusion             0.00e+00  tolerance 1.00e-08  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda oob_probabilities     2.38e-11  tolerance 1.44e-06  match
  lda oob_error             0.00e+00  tolerance 1.00e-08  match
  lda mean                  8.49e-12  tolerance 1.84e-06  match
  lda predicted             0.00e+00  tolerance 0.00e+00  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            2.22e-16  tolerance 2.00e-06  match
  lda bayesian_train        9.71e-12  tolerance 1.66e-06  match
  lda calibration           5.87e-13  tolerance 1.39e-06  match
  lda bayesian_oob          6.57e-12  tolerance 1.60e-06  match
  lda monotone_train        9.71e-12  tolerance 1.66e-06  match
  lda monotone_oob          6.57e-12  tolerance 1.60e-06  match</system-out>
    </testcase>
    <testcase classname="cohort" name="bagged cohort: gaps and three classes" time="0.1399">
      <system-out>bagged cohort: gaps and three classes: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 1,940.
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda inclusion             0.00e+00  tolerance 1.00e-08  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda oob_probabilities     1.91e-14  tolerance 1.72e-06  match
  lda oob_error             0.00e+00  tolerance 1.00e-08  match
  lda mean                  2.05e-14  tolerance 1.70e-06  match
  lda predicted             0.00e+00  tolerance 0.00e+00  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            1.11e-16  tolerance 1.68e-06  match
  lda bayesian_train        2.03e-14  tolerance 1.93e-06  match
  lda calibration           2.66e-15  tolerance 1.92e-06  match
  lda bayesian_oob          1.19e-14  tolerance 2.54e-06  match
  lda monotone_train        2.03e-14  tolerance 1.93e-06  match
  lda monotone_oob          1.19e-14  tolerance 2.54e-06  match
  logit inclusion           0.00e+00  tolerance 1.00e-08  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit oob_probabilities   1.16e-14  tolerance 1.58e-06  match
  logit oob_error           0.00e+00  tolerance 1.00e-08  match
  logit mean                1.62e-14  tolerance 1.70e-06  match
  logit predicted           0.00e+00  tolerance 0.00e+00  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          0.00e+00  tolerance 1.00e-06  match
  logit bayesian_train      1.61e-14  tolerance 1.89e-06  match
  logit calibration         1.82e-15  tolerance 1.82e-06  match
  logit bayesian_oob        9.08e-15  tolerance 2.60e-06  match
  logit monotone_train      1.61e-14  tolerance 1.89e-06  match
  logit monotone_oob        9.08e-15  tolerance 2.60e-06  match
  qda inclusion             0.00e+00  tolerance 1.00e-08  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda oob_probabilities     3.51e-14  tolerance 1.45e-06  match
  qda oob_error             0.00e+00  tolerance 1.00e-08  match
  qda mean                  2.22e-14  tolerance 1.51e-06  match
  qda predicted             0.00e+00  tolerance 0.00e+00  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            0.00e+00  tolerance 1.00e-06  match
  qda bayesian_train        2.82e-14  tolerance 1.51e-06  match
  qda calibration           6.94e-15  tolerance 1.83e-06  match
  qda bayesian_oob          1.27e-14  tolerance 2.95e-06  match
  qda monotone_train        2.82e-14  tolerance 1.51e-06  match
  qda monotone_oob          1.31e-14  tolerance 2.93e-06  match
  naive_bayes inclusion     0.00e+00  tolerance 1.00e-08  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_probabilities  3.86e-14  tolerance 1.47e-06  match
  naive_bayes oob_error     0.00e+00  tolerance 1.00e-08  match
  naive_bayes mean          2.29e-14  tolerance 1.32e-06  match
  naive_bayes predicted     0.00e+00  tolerance 0.00e+00  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    0.00e+00  tolerance 1.00e-06  match
  naive_bayes bayesian_train  2.42e-14  tolerance 1.37e-06  match
  naive_bayes calibration   2.05e-15  tolerance 1.52e-06  match
  naive_bayes bayesian_oob  9.71e-15  tolerance 2.25e-06  match
  naive_bayes monotone_train  2.42e-14  tolerance 1.37e-06  match
  naive_bayes monotone_oob  9.71e-15  tolerance 2.25e-06  match</system-out>
    </testcase>
    <testcase classname="cohort" name="bagged cohort: no selection" time="0.0204">
      <system-out>bagged cohort: no selection: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, e1071 1.7-13; via rpy2; replaced: fdapace:::interp2lin), from this project's own R code
Values compared: 311.
  n_components              0.00e+00  tolerance 0.00e+00  match
  naive_bayes inclusion     0.00e+00  tolerance 1.00e-08  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_probabilities  6.79e-14  tolerance 1.34e-06  match
  naive_bayes oob_error     0.00e+00  tolerance 1.00e-08  match
  naive_bayes mean          2.71e-14  tolerance 1.81e-06  match
  naive_bayes predicted     0.00e+00  tolerance 0.00e+00  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    0.00e+00  tolerance 1.00e-06  match
  naive_bayes bayesian_train  1.67e-14  tolerance 1.30e-06  match
  naive_bayes calibration   1.25e-14  tolerance 1.58e-06  match
  naive_bayes bayesian_oob  1.65e-14  tolerance 1.48e-06  match
  naive_bayes monotone_train  1.67e-14  tolerance 1.30e-06  match
  naive_bayes monotone_oob  1.65e-14  tolerance 1.48e-06  match</system-out>
    </testcase>
    <testcase classname="likelihood" name="likelihood: the density of one Gaussian mixed model" time="0.0000">
      <system-out>likelihood: the density of one Gaussian mixed model: match.
R's answer: live (R 4.2.2, nlme 3.1-162; via rpy2), from the unchanged package
Values compared: 61.
  by_curve                  6.12e-15  tolerance 1.00e-08  match
  log_likelihood            4.20e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="validation" name="validate: risks that are too extreme" time="0.0309">
      <system-out>validate: risks that are too extreme: match. The AUC, sensitivity and specificity are pROC's, the Brier score is Score's, and val.prob gives the line.
R's answer: live (R 4.2.2, pROC 1.18.0, rms 6.5-0, riskRegression 2022.11.28, prodlim 2019.11.13; via rpy2), from this project's own R code
Values compared: 43.
Not compared: the intervals, whose coverage is simulated, the decision curve between the thresholds.
  observed                  0.00e+00  tolerance 1.00e-08  match
  mean_predicted            0.00e+00  tolerance 1.00e-08  match
  sensitivity               0.00e+00  tolerance 1.00e-08  match
  specificity               0.00e+00  tolerance 1.00e-08  match
  net_benefit               1.39e-17  tolerance 1.19e-09  match
  treating_all              5.55e-17  tolerance 2.19e-09  match
  curve_predicted           1.11e-16  tolerance 6.29e-09  match
  curve_observed            0.00e+00  tolerance 1.00e-08  match
  intercept                 6.66e-16  tolerance 6.62e-09  match
  joint_intercept           4.44e-16  tolerance 6.69e-09  match
  slope                     2.22e-16  tolerance 7.01e-09  match
  auc                       1.11e-16  tolerance 7.51e-09  match
  auc_error                 3.47e-18  tolerance 3.02e-10  match
  brier                     0.00e+00  tolerance 1.00e-08  match
  brier_error               1.73e-18  tolerance 1.28e-10  match
  val.prob                  2.39e-08  tolerance 7.01e-04  match</system-out>
    </testcase>
    <testcase classname="validation" name="validate: ties, and risks of 0 and 1" time="0.0217">
      <system-out>validate: ties, and risks of 0 and 1: match. The AUC, sensitivity and specificity are pROC's, the Brier score is Score's, and val.prob gives the line.
R's answer: live (R 4.2.2, pROC 1.18.0, rms 6.5-0, riskRegression 2022.11.28, prodlim 2019.11.13; via rpy2), from this project's own R code
Values compared: 37.
Not compared: the intervals, whose coverage is simulated, the decision curve between the thresholds.
  observed                  0.00e+00  tolerance 1.00e-08  match
  mean_predicted            0.00e+00  tolerance 1.00e-08  match
  sensitivity               0.00e+00  tolerance 1.00e-08  match
  specificity               0.00e+00  tolerance 1.00e-08  match
  net_benefit               2.78e-17  tolerance 2.23e-09  match
  treating_all              5.55e-17  tolerance 2.19e-09  match
  curve_predicted           2.22e-16  tolerance 8.00e-09  match
  curve_observed            0.00e+00  tolerance 1.00e-08  match
  intercept                 8.88e-16  tolerance 6.73e-09  match
  joint_intercept           2.66e-15  tolerance 6.90e-09  match
  slope                     1.11e-16  tolerance 6.41e-09  match
  auc                       1.11e-16  tolerance 7.47e-09  match
  auc_error                 0.00e+00  tolerance 1.00e-08  match
  brier                     0.00e+00  tolerance 1.00e-08  match
  brier_error               1.73e-18  tolerance 1.28e-10  match
  val.prob                  5.43e-11  tolerance 6.41e-04  match</system-out>
    </testcase>
    <testcase classname="validation" name="validate: few events" time="0.0191">
      <system-out>validate: few events: match. The AUC, sensitivity and specificity are pROC's, the Brier score is Score's, and val.prob gives the line.
R's answer: live (R 4.2.2, pROC 1.18.0, rms 6.5-0, riskRegression 2022.11.28, prodlim 2019.11.13; via rpy2), from this project's own R code
Values compared: 27.
Not compared: the intervals, whose coverage is simulated, the decision curve between the thresholds.
  observed                  0.00e+00  tolerance 1.00e-08  match
  mean_predicted            0.00e+00  tolerance 1.00e-08  match
  sensitivity               0.00e+00  tolerance 1.00e-08  match
  specificity               0.00e+00  tolerance 1.00e-08  match
  net_benefit               2.78e-17  tolerance 2.33e-09  match
  treating_all              5.55e-17  tolerance 4.00e-09  match
  curve_predicted           2.78e-17  tolerance 1.85e-09  match
  curve_observed            0.00e+00  tolerance 1.00e-08  match
  intercept                 5.55e-17  tolerance 4.11e-09  match
  joint_intercept           3.33e-16  tolerance 4.48e-09  match
  slope                     3.33e-16  tolerance 8.69e-09  match
  auc                       0.00e+00  tolerance 1.00e-08  match
  auc_error                 0.00e+00  tolerance 1.00e-08  match
  brier                     2.78e-17  tolerance 1.85e-09  match
  brier_error               0.00e+00  tolerance 1.00e-08  match
  val.prob                  3.32e-08  tolerance 8.69e-04  match</system-out>
    </testcase>
    <testcase classname="validation" name="validate: censoring" time="0.0221">
      <system-out>validate: censoring: match. The AUC and the Brier score are Score's, and the weights for the rest are prodlim's.
R's answer: live (R 4.2.2, pROC 1.18.0, rms 6.5-0, riskRegression 2022.11.28, prodlim 2019.11.13; via rpy2), from this project's own R code
Values compared: 39.
Not compared: the intervals, whose coverage is simulated, the decision curve between the thresholds.
  observed                  1.11e-16  tolerance 5.60e-09  match
  mean_predicted            0.00e+00  tolerance 1.00e-08  match
  sensitivity               1.11e-16  tolerance 9.49e-09  match
  specificity               2.22e-16  tolerance 6.47e-09  match
  net_benefit               5.55e-17  tolerance 4.97e-09  match
  treating_all              5.55e-17  tolerance 4.14e-09  match
  curve_predicted           1.11e-16  tolerance 4.36e-09  match
  curve_observed            1.11e-16  tolerance 5.37e-09  match
  intercept                 2.22e-16  tolerance 9.39e-09  match
  joint_intercept           5.55e-16  tolerance 9.24e-09  match
  slope                     4.44e-16  tolerance 9.81e-09  match
  auc                       1.11e-15  tolerance 8.21e-09  match
  brier                     5.55e-17  tolerance 1.98e-09  match</system-out>
    </testcase>
    <testcase classname="validation" name="validate: a landmark, and tied times" time="0.0215">
      <system-out>validate: a landmark, and tied times: match. The AUC and the Brier score are Score's, and the weights for the rest are prodlim's.
R's answer: live (R 4.2.2, pROC 1.18.0, rms 6.5-0, riskRegression 2022.11.28, prodlim 2019.11.13; via rpy2), from this project's own R code
Values compared: 35.
Not compared: the intervals, whose coverage is simulated, the decision curve between the thresholds.
  observed                  0.00e+00  tolerance 1.00e-08  match
  mean_predicted            1.11e-16  tolerance 3.21e-09  match
  sensitivity               5.55e-17  tolerance 4.32e-09  match
  specificity               1.11e-16  tolerance 2.95e-09  match
  net_benefit               5.55e-17  tolerance 3.81e-09  match
  treating_all              5.55e-17  tolerance 3.97e-09  match
  curve_predicted           1.11e-16  tolerance 5.95e-09  match
  curve_observed            1.11e-16  tolerance 8.18e-09  match
  intercept                 1.11e-15  tolerance 7.69e-09  match
  joint_intercept           1.22e-15  tolerance 6.33e-09  match
  slope                     5.55e-16  tolerance 8.52e-09  match
  auc                       1.11e-15  tolerance 7.68e-09  match
  brier                     0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="random" name="set.seed, sample, runif, rnorm" time="0.0004">
      <system-out>set.seed, sample, runif, rnorm: match.
R's answer: live (R 4.2.2; via rpy2), from the unchanged package
Values compared: 850.
  permutation               0.00e+00  tolerance 0.00e+00  match
  bootstrap                 0.00e+00  tolerance 0.00e+00  match
  uniform                   0.00e+00  tolerance 1.00e-12  match
  normal                    5.22e-16  tolerance 9.26e-13  match</system-out>
    </testcase>
    <testcase classname="predict_curves" name="predict: K and sigma2" time="0.0022">
      <system-out>predict: K and sigma2: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 83.
  grid                      0.00e+00  tolerance 1.00e-12  match
  scores                    2.73e-12  tolerance 2.15e-07  match
  curves                    5.16e-13  tolerance 8.97e-07  match</system-out>
    </testcase>
    <testcase classname="predict_curves" name="predict: integrals of dense curves" time="0.0020">
      <system-out>predict: integrals of dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 53.
  grid                      0.00e+00  tolerance 1.00e-12  match
  scores                    2.25e-15  tolerance 1.37e-07  match
  curves                    4.44e-16  tolerance 9.03e-07  match</system-out>
    </testcase>
    <testcase classname="predict_curves" name="predict: single visits" time="0.0017">
      <system-out>predict: single visits: known difference. fdapace's predict fails on single visits, on times beyond the training ones, or on a singular system. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from a patched package
Values compared: 55.
  grid                      0.00e+00  tolerance 1.00e-12  match
  scores                    3.80e-15  tolerance 6.24e-07  match
  curves                    1.08e-15  tolerance 9.72e-07  match</system-out>
    </testcase>
    <testcase classname="fitted_curves" name="fitted: K" time="0.0014">
      <system-out>fitted: K: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 450.
  result                    1.79e-13  tolerance 6.39e-07  match</system-out>
    </testcase>
    <testcase classname="fitted_curves" name="fitted: a derivative" time="0.0032">
      <system-out>fitted: a derivative: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 450.
  result                    1.02e-12  tolerance 1.58e-07  match</system-out>
    </testcase>
    <testcase classname="fitted_curves" name="fitted: a second derivative" time="0.0026">
      <system-out>fitted: a second derivative: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 220.
  result                    1.51e-14  tolerance 6.06e-07  match</system-out>
    </testcase>
    <testcase classname="reconstruct" name="fitted, with bands: K" time="0.0028">
      <system-out>fitted, with bands: K: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 1,365.
  grid                      0.00e+00  tolerance 1.00e-12  match
  fitted                    3.63e-13  tolerance 7.25e-07  match
  lower                     4.56e-13  tolerance 6.26e-07  match
  upper                     2.97e-13  tolerance 7.38e-07  match</system-out>
    </testcase>
    <testcase classname="reconstruct" name="fitted, with bands: the variance of the kept scores" time="0.0024">
      <system-out>fitted, with bands: the variance of the kept scores: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 1,365.
  grid                      0.00e+00  tolerance 1.00e-12  match
  fitted                    1.79e-13  tolerance 6.39e-07  match
  lower                     2.22e-13  tolerance 5.02e-07  match
  upper                     2.14e-13  tolerance 6.83e-07  match</system-out>
    </testcase>
    <testcase classname="reconstruct" name="fitted, with bands: a fit with a fixed K" time="0.0021">
      <system-out>fitted, with bands: a fit with a fixed K: known difference. fdapace's bands fail if methodSelectK cut the components, since xiVar keeps them all. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from a patched package
Values compared: 1,365.
  grid                      0.00e+00  tolerance 1.00e-12  match
  fitted                    1.32e-15  tolerance 1.55e-07  match
  lower                     1.14e-15  tolerance 7.82e-07  match
  upper                     1.45e-15  tolerance 2.08e-07  match</system-out>
    </testcase>
    <testcase classname="select_components" name="SelectK: BIC" time="0.0018">
      <system-out>SelectK: BIC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 2.
  n_components              0.00e+00  tolerance 0.00e+00  match
  criterion                 2.91e-16  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="select_components" name="SelectK: AIC of dense curves" time="0.0014">
      <system-out>SelectK: AIC of dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 2.
  n_components              0.00e+00  tolerance 0.00e+00  match
  criterion                 2.83e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="select_components" name="SelectK: FVE" time="0.0013">
      <system-out>SelectK: FVE: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 2.
  n_components              0.00e+00  tolerance 0.00e+00  match
  criterion                 1.39e-16  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="select_components" name="SelectK: a number" time="0.0013">
      <system-out>SelectK: a number: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 1.
  n_components              0.00e+00  tolerance 0.00e+00  match</system-out>
    </testcase>
    <testcase classname="derivatives" name="FPCAder: DPC" time="0.0042">
      <system-out>FPCAder: DPC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 1,010.
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.42e-14  tolerance 4.83e-07  match
  functions                 1.22e-14  tolerance 4.64e-07  match
  scores                    1.33e-12  tolerance 3.52e-08  match
  eigenvalues               2.57e-15  tolerance 1.00e-06  match
  score_covariances         1.58e-12  tolerance 2.15e-07  match</system-out>
    </testcase>
    <testcase classname="derivatives" name="FPCAder: FPC1" time="0.0053">
      <system-out>FPCAder: FPC1: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 255.
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      9.82e-14  tolerance 1.00e-06  match
  functions                 2.37e-14  tolerance 8.70e-07  match
  scores                    1.03e-12  tolerance 1.60e-08  match</system-out>
    </testcase>
    <testcase classname="derivatives" name="FPCAder: FPC, second order" time="0.0025">
      <system-out>FPCAder: FPC, second order: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 115.
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      3.12e-14  tolerance 5.02e-07  match
  functions                 3.06e-14  tolerance 3.05e-07  match
  scores                    1.80e-15  tolerance 8.01e-08  match</system-out>
    </testcase>
    <testcase classname="smooth_curve" name="Lwls1D: a local line" time="0.0004">
      <system-out>Lwls1D: a local line: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 7.
  result                    3.06e-16  tolerance 7.16e-09  match</system-out>
    </testcase>
    <testcase classname="smooth_curve" name="Lwls1D: a weighted second derivative" time="0.0002">
      <system-out>Lwls1D: a weighted second derivative: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 7.
  result                    1.61e-14  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="smooth_curve" name="Lwls1D: one point in a window" time="0.0002">
      <system-out>Lwls1D: one point in a window: known difference. fdapace gives a number where the points in a window do not determine one. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from this project's own R code
Values compared: 1.
Caution: The bandwidth 0.25 leaves too few points for a polynomial of degree 1 at 1 of 2 places, such as 0.9. The result is NaN there.
  result                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="smooth_surface" name="Lwls2D: two bandwidths" time="0.0002">
      <system-out>Lwls2D: two bandwidths: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 42.
  result                    6.12e-16  tolerance 7.79e-09  match</system-out>
    </testcase>
    <testcase classname="smooth_surface" name="Lwls2D: mirrored" time="0.0003">
      <system-out>Lwls2D: mirrored: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 49.
  result                    1.07e-15  tolerance 7.82e-09  match</system-out>
    </testcase>
    <testcase classname="smooth_surface" name="Lwls2D: a mixed derivative" time="0.0003">
      <system-out>Lwls2D: a mixed derivative: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 42.
  result                    7.32e-16  tolerance 3.46e-10  match</system-out>
    </testcase>
    <testcase classname="smooth_surface" name="Lwls2D: weights of 0" time="0.0002">
      <system-out>Lwls2D: weights of 0: known difference. fdapace's surface smoother takes no missing value and no weight of 0. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from a patched package
Values compared: 42.
  result                    6.12e-16  tolerance 8.26e-09  match</system-out>
    </testcase>
    <testcase classname="smooth_surface" name="Lwls2D: a bandwidth too small" time="0.0000">
      <system-out>Lwls2D: a bandwidth too small: both refuse. Python refuses: The bandwidth 0.3 is too small near (0.5, 2): the points in that window are too few, or lie on a line. Widen it, or use the Gaussian kernel. R refuses: No enough points in local window, please increase bandwidth using userBwCov.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package</system-out>
    </testcase>
    <testcase classname="convert_support" name="ConvertSupport: a covariance" time="0.0001">
      <system-out>ConvertSupport: a covariance: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 25.
  result                    1.90e-14  tolerance 8.00e-09  match</system-out>
    </testcase>
    <testcase classname="convert_support" name="ConvertSupport: eigenfunctions" time="0.0001">
      <system-out>ConvertSupport: eigenfunctions: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 10.
  result                    1.62e-16  tolerance 7.37e-09  match</system-out>
    </testcase>
    <testcase classname="convert_support" name="ConvertSupport: Unix seconds" time="0.0003">
      <system-out>ConvertSupport: Unix seconds: known difference. fdapace's bilinear interpolation loses digits, or its last point. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from a patched package
Values compared: 25.
  result                    2.05e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="mean_curve" name="GetMeanCurve: a cross-validated bandwidth" time="0.0070">
      <system-out>GetMeanCurve: a cross-validated bandwidth: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 31.
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      1.97e-15  tolerance 7.30e-10  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="mean_curve" name="GetMeanCurve: dense curves" time="0.0006">
      <system-out>GetMeanCurve: dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 22.
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      3.26e-16  tolerance 9.92e-09  match</system-out>
    </testcase>
    <testcase classname="covariance_surface" name="GetCovSurface: sparse curves" time="0.0009">
      <system-out>GetCovSurface: sparse curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 242.
  grid                      0.00e+00  tolerance 1.00e-12  match
  covariance                8.08e-15  tolerance 6.94e-10  match
  sigma2                    1.05e-15  tolerance 1.00e-08  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="covariance_surface" name="GetCovSurface: dense curves" time="0.0006">
      <system-out>GetCovSurface: dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 133.
  grid                      0.00e+00  tolerance 1.00e-12  match
  covariance                6.85e-15  tolerance 1.00e-08  match
  sigma2                    2.11e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="mean_interval" name="GetMeanCI: sparse curves" time="0.0018">
      <system-out>GetMeanCI: sparse curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 39.
  grid                      0.00e+00  tolerance 1.00e-12  match
  lower                     1.01e-15  tolerance 8.47e-09  match
  upper                     6.56e-16  tolerance 7.94e-09  match</system-out>
    </testcase>
    <testcase classname="mean_interval" name="GetMeanCI: dense curves" time="0.0018">
      <system-out>GetMeanCI: dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 33.
  grid                      0.00e+00  tolerance 1.00e-12  match
  lower                     1.66e-16  tolerance 7.84e-09  match
  upper                     1.60e-16  tolerance 8.84e-09  match</system-out>
    </testcase>
    <testcase classname="mean_interval" name="GetMeanCI: a bandwidth for each resample" time="0.0253">
      <system-out>GetMeanCI: a bandwidth for each resample: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 150.
  grid                      0.00e+00  tolerance 1.00e-12  match
  lower                     1.50e-15  tolerance 9.71e-09  match
  upper                     2.19e-15  tolerance 9.85e-09  match</system-out>
    </testcase>
    <testcase classname="cross_covariance" name="GetCrCovYX: given bandwidths" time="0.0020">
      <system-out>GetCrCovYX: given bandwidths: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 4,058.
  s_grid                    0.00e+00  tolerance 1.00e-12  match
  t_grid                    0.00e+00  tolerance 1.00e-12  match
  covariance                7.58e-15  tolerance 8.98e-09  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match
  score                     1.39e-15  tolerance 1.00e-08  match
  raw s                     0.00e+00  tolerance 1.00e-12  match
  raw t                     0.00e+00  tolerance 1.00e-12  match
  raw product               2.85e-15  tolerance 1.00e-08  match
  raw count                 0.00e+00  tolerance 0.00e+00  match</system-out>
    </testcase>
    <testcase classname="cross_covariance" name="GetCrCovYX: a search" time="0.0141">
      <system-out>GetCrCovYX: a search: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 4,234.
  s_grid                    0.00e+00  tolerance 1.00e-12  match
  t_grid                    0.00e+00  tolerance 1.00e-12  match
  covariance                7.70e-15  tolerance 9.37e-10  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match
  score                     1.58e-15  tolerance 1.00e-08  match
  raw s                     0.00e+00  tolerance 1.00e-12  match
  raw t                     0.00e+00  tolerance 1.00e-12  match
  raw product               7.12e-15  tolerance 5.83e-09  match
  raw count                 0.00e+00  tolerance 0.00e+00  match</system-out>
    </testcase>
    <testcase classname="cross_covariance" name="GetCrCovYX: a search in days" time="0.0196">
      <system-out>GetCrCovYX: a search in days: known difference. fdapace's bandwidth search stalls in these units. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from a patched package
Values compared: 4,234.
Caution: In these units fdapace's search stalls at the bandwidths 9015 and 1.838e+04; 3650 and 1.934e+04 have a lower score, and are used. search="l-bfgs-b" gives R's.
  s_grid                    0.00e+00  tolerance 1.00e-12  match
  t_grid                    0.00e+00  tolerance 1.00e-12  match
  covariance                8.32e-15  tolerance 1.30e-09  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match
  score                     3.94e-16  tolerance 1.00e-08  match
  raw s                     0.00e+00  tolerance 1.00e-12  match
  raw t                     0.00e+00  tolerance 1.00e-12  match
  raw product               5.56e-15  tolerance 5.83e-09  match
  raw count                 0.00e+00  tolerance 0.00e+00  match</system-out>
    </testcase>
    <testcase classname="cross_covariance" name="GetCrCovYX: dense curves" time="0.0004">
      <system-out>GetCrCovYX: dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 83.
  s_grid                    0.00e+00  tolerance 1.00e-12  match
  t_grid                    0.00e+00  tolerance 1.00e-12  match
  covariance                2.63e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="cross_covariance" name="GetCrCovYX: a repeated time" time="0.0022">
      <system-out>GetCrCovYX: a repeated time: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 4,410.
  s_grid                    0.00e+00  tolerance 1.00e-12  match
  t_grid                    0.00e+00  tolerance 1.00e-12  match
  covariance                1.07e-14  tolerance 7.92e-09  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match
  score                     2.68e-15  tolerance 1.00e-08  match
  raw s                     0.00e+00  tolerance 1.00e-12  match
  raw t                     0.00e+00  tolerance 1.00e-12  match
  raw product               7.90e-15  tolerance 6.27e-09  match
  raw count                 0.00e+00  tolerance 0.00e+00  match</system-out>
    </testcase>
    <testcase classname="scalar_cross_covariance" name="GetCrCovYZ: a search" time="0.0028">
      <system-out>GetCrCovYZ: a search: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 690.
  grid                      0.00e+00  tolerance 1.00e-12  match
  covariance                7.32e-15  tolerance 3.04e-09  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match
  score                     6.03e-16  tolerance 1.00e-08  match
  raw t                     0.00e+00  tolerance 1.00e-12  match
  raw product               5.79e-15  tolerance 2.07e-09  match</system-out>
    </testcase>
    <testcase classname="scalar_cross_covariance" name="GetCrCovYZ: a given grid" time="0.0012">
      <system-out>GetCrCovYZ: a given grid: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 509.
  grid                      0.00e+00  tolerance 1.00e-12  match
  covariance                4.13e-14  tolerance 5.30e-09  match
  bandwidth                 0.00e+00  tolerance 1.00e-08  match
  score                     0.00e+00  tolerance 1.00e-08  match
  raw t                     0.00e+00  tolerance 1.00e-12  match
  raw product               3.23e-15  tolerance 3.85e-09  match</system-out>
    </testcase>
    <testcase classname="scalar_cross_covariance" name="GetCrCovYZ: dense curves" time="0.0005">
      <system-out>GetCrCovYZ: dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 22.
  grid                      0.00e+00  tolerance 1.00e-12  match
  covariance                1.31e-16  tolerance 7.06e-09  match</system-out>
    </testcase>
    <testcase classname="cross_correlation" name="GetCrCor: two curves" time="0.0001">
      <system-out>GetCrCor: two curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 28.
  result                    2.25e-16  tolerance 7.69e-09  match</system-out>
    </testcase>
    <testcase classname="cross_correlation" name="GetCrCor: a curve and a number" time="0.0001">
      <system-out>GetCrCor: a curve and a number: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 4.
  result                    1.39e-16  tolerance 6.85e-09  match</system-out>
    </testcase>
    <testcase classname="fpc_regressor" name="FLM: permutations" time="0.0046">
      <system-out>FLM: permutations: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 1,541.
Not compared: implausible, missing_counts_, time_range_.
  grid value                0.00e+00  tolerance 1.00e-12  match
  coef value                1.10e-11  tolerance 4.05e-08  match
  intercept                 4.39e-12  tolerance 1.00e-06  match
  r2                        5.16e-13  tolerance 1.00e-06  match
  p_value                   0.00e+00  tolerance 1.00e-06  match
  fitted                    6.20e-13  tolerance 9.11e-07  match
  predicted                 2.87e-13  tolerance 9.93e-07  match
  predict(X[:1])            0.00e+00  tolerance 1.00e-06  match
  score(X, y)               3.09e-15  tolerance 1.00e-06  match
  score(X, y, sample_weight)  0.00e+00  tolerance 1.00e-06  match
  pace_                     0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="fpc_regressor" name="FLM: dense curves" time="0.0045">
      <system-out>FLM: dense curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 616.
Not compared: implausible, missing_counts_, time_range_.
  grid value                0.00e+00  tolerance 1.00e-12  match
  coef value                6.59e-15  tolerance 8.34e-07  match
  intercept                 1.03e-15  tolerance 1.00e-06  match
  r2                        6.40e-16  tolerance 1.00e-06  match
  fitted                    7.62e-16  tolerance 7.71e-07  match
  predicted                 2.45e-15  tolerance 1.98e-07  match
  predict(X[:1])            1.44e-16  tolerance 1.00e-06  match
  score(X, y)               2.02e-15  tolerance 1.00e-06  match
  score(X, y, sample_weight)  1.71e-15  tolerance 1.00e-06  match
  pace_                     0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="fpc_regressor" name="FLM: a cohort" time="0.0206">
      <system-out>FLM: a cohort: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 1,808.
Not compared: implausible, missing_counts_, time_range_.
Caution: albumin: The estimated noise variance is negative and was floored at 1e-6, as in fdapace. Scores then follow every observation closely and can be erratic; consider a wider bw_cov, or a given sigma2 (userBwCov and userSigma2, in fdapace's names).
Caution: albumin: This PACE fit is not to be trusted. The fitted curves run from -2.08 to 9.902, far outside the data, which run from 2.26 to 4.64. check_fit, which `pyfdagg fpca` runs, tests the fit on held-out visits beside alternatives such as MixedFPCA.
Caution: log_cholesterol: The estimated noise variance is negative and was floored at 1e-6, as in fdapace. Scores then follow every observation closely and can be erratic; consider a wider bw_cov, or a given sigma2 (userBwCov and userSigma2, in fdapace's names).
  grid albumin              0.00e+00  tolerance 1.00e-12  match
  grid log_cholesterol      0.00e+00  tolerance 1.00e-12  match
  coef albumin              5.25e-10  tolerance 4.26e-07  match
  coef log_cholesterol      5.77e-11  tolerance 6.18e-08  match
  coef sex_m                7.47e-11  tolerance 1.00e-06  match
  intercept                 8.35e-11  tolerance 1.00e-06  match
  r2                        1.89e-10  tolerance 1.00e-06  match
  fitted                    4.97e-11  tolerance 8.03e-07  match
  predicted                 7.30e-11  tolerance 1.00e-06  match
  predict(X[:1])            0.00e+00  tolerance 1.00e-06  match
  score(X, y)               0.00e+00  tolerance 1.00e-06  match
  score(X, y, sample_weight)  1.58e-15  tolerance 1.00e-06  match
  pace_                     0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="fpc_curve_regressor" name="FLM of curves: permutations" time="0.0054">
      <system-out>FLM of curves: permutations: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 2,970.
Not compared: implausible, missing_counts_, time_range_.
  grid value                0.00e+00  tolerance 1.00e-12  match
  response_grid             0.00e+00  tolerance 1.00e-12  match
  coef value                9.50e-12  tolerance 5.76e-07  match
  intercept                 2.97e-12  tolerance 1.00e-06  match
  r2                        1.64e-12  tolerance 1.00e-06  match
  p_value                   0.00e+00  tolerance 1.00e-06  match
  fitted                    4.95e-13  tolerance 9.05e-07  match
  predicted                 2.58e-13  tolerance 9.22e-07  match
  predict(X[:1])            0.00e+00  tolerance 1.00e-06  match
  score(X, y)               0.00e+00  tolerance 1.00e-06  match
  score(X, y, sample_weight)  0.00e+00  tolerance 1.00e-06  match
  pace_                     0.00e+00  tolerance 1.00e-06  match
  response_                 0.00e+00  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="concurrent_regression" name="FCReg: covariates" time="0.0057">
      <system-out>FCReg: covariates: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 430.
Caution: At 3 of 5 times, such as 1, the smoothed covariances are ones that no variables can have. The coefficients there may be far off, and r2 is held between 0 and 1, as in fdapace. Try a wider bw_cov.
  grid                      0.00e+00  tolerance 1.00e-12  match
  intercept                 3.59e-15  tolerance 1.00e-08  match
  coef marker               6.31e-15  tolerance 1.00e-08  match
  coef dose                 6.10e-15  tolerance 8.98e-09  match
  coef arm_b                2.46e-15  tolerance 1.00e-08  match
  r2                        1.71e-15  tolerance 7.23e-09  match
  covariance                5.23e-15  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="concurrent_regression" name="FCReg: along the diagonal" time="0.0010">
      <system-out>FCReg: along the diagonal: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 40.
  grid                      0.00e+00  tolerance 1.00e-12  match
  intercept                 1.97e-16  tolerance 6.76e-09  match
  coef value                1.47e-16  tolerance 7.06e-09  match
  r2                        3.34e-16  tolerance 9.78e-09  match
  covariance                2.84e-16  tolerance 7.47e-09  match</system-out>
    </testcase>
    <testcase classname="fpc_clusterer" name="FClust: a mixture" time="0.0057">
      <system-out>FClust: a mixture: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, EMCluster 0.2-17; via rpy2), from the unchanged package
Values compared: 684.
Not compared: cluster_curves_, fit_predict, implausible, n_iter_, pace_, predict, probabilities.
  grid                      0.00e+00  tolerance 1.00e-12  match
  scores                    1.40e-15  tolerance 1.12e-07  match
  fitted                    5.91e-16  tolerance 9.35e-07  match
  labels                    0.00e+00  tolerance 0.00e+00  match
  weights                   2.90e-16  tolerance 7.44e-07  match
  means                     2.58e-15  tolerance 6.14e-07  match
  covariances               1.33e-15  tolerance 2.15e-07  match
  log_likelihood            3.03e-16  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="fpc_clusterer" name="FClust: starts that lead elsewhere" time="0.0077">
      <system-out>FClust: starts that lead elsewhere: known difference. EMCluster's starts were not followed, so the two mixtures differ: the log-likelihood is -59.9262 in Python and -59.9298 in R. It was checked instead that Python's EM stays at R's estimates, and gives R's labels there.
R's answer: live (R 4.2.2, fdapace 0.6.0, EMCluster 0.2-17; via rpy2), from the unchanged package
Values compared: 595.
Not compared: cluster_curves_, covariances_, fit_predict, implausible, log_likelihood_, means_, n_iter_, pace_, predict, probabilities, weights_.
  grid                      0.00e+00  tolerance 1.00e-12  match
  scores                    1.67e-15  tolerance 1.44e-07  match
  fitted                    1.35e-15  tolerance 1.04e-07  match
  labels at R's estimates   0.00e+00  tolerance 0.00e+00  match
  log-likelihood at R's estimates  0.00e+00  tolerance 1.00e-06  match
  further_gain              4.25e-07  tolerance 1.00e-05  match</system-out>
    </testcase>
    <testcase classname="fpc_clusterer" name="FClust: kCFC" time="0.0146">
      <system-out>FClust: kCFC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 141.
Not compared: cluster_curves_, fit_predict, implausible, pace_, predict, probabilities.
  initial_labels            0.00e+00  tolerance 0.00e+00  match
  labels                    0.00e+00  tolerance 0.00e+00  match
  n_iter                    0.00e+00  tolerance 0.00e+00  match
  cluster_pace 0 grid       0.00e+00  tolerance 1.00e-06  match
  cluster_pace 0 mean       3.42e-16  tolerance 6.38e-07  match
  cluster_pace 0 eigenvalues  2.16e-15  tolerance 1.00e-06  match
  cluster_pace 1 grid       0.00e+00  tolerance 1.00e-06  match
  cluster_pace 1 mean       3.16e-16  tolerance 7.74e-07  match
  cluster_pace 1 eigenvalues  2.36e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="fpca_inputs" name="MakeFPCAInputs: repeats" time="0.0004">
      <system-out>MakeFPCAInputs: repeats: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 19.
  ids                       0.00e+00  tolerance 0.00e+00  match
  counts                    0.00e+00  tolerance 0.00e+00  match
  times                     0.00e+00  tolerance 1.00e-08  match
  values                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="fpca_inputs" name="MakeFPCAInputs: missing and unsorted" time="0.0005">
      <system-out>MakeFPCAInputs: missing and unsorted: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 20.
  ids                       0.00e+00  tolerance 0.00e+00  match
  counts                    0.00e+00  tolerance 0.00e+00  match
  times                     0.00e+00  tolerance 1.00e-08  match
  values                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="fpca_inputs" name="MakeFPCAInputs: a matrix" time="0.0001">
      <system-out>MakeFPCAInputs: a matrix: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 16.
  ids                       0.00e+00  tolerance 0.00e+00  match
  counts                    0.00e+00  tolerance 0.00e+00  match
  times                     0.00e+00  tolerance 1.00e-08  match
  values                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="sample_visits" name="Sparsify: two to five points" time="0.0010">
      <system-out>Sparsify: two to five points: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 54.
  counts                    0.00e+00  tolerance 0.00e+00  match
  times                     0.00e+00  tolerance 1.00e-08  match
  values                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="sample_visits" name="Sparsify: apart" time="0.0015">
      <system-out>Sparsify: apart: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 42.
  counts                    0.00e+00  tolerance 0.00e+00  match
  times                     0.00e+00  tolerance 1.00e-08  match
  values                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="sample_visits" name="Sparsify: fragments" time="0.0011">
      <system-out>Sparsify: fragments: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 40.
  counts                    0.00e+00  tolerance 0.00e+00  match
  times                     0.00e+00  tolerance 1.00e-08  match
  values                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="wiener" name="Wiener: dense" time="0.0006">
      <system-out>Wiener: dense: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 36.
  result                    3.74e-16  tolerance 6.74e-09  match</system-out>
    </testcase>
    <testcase classname="wiener" name="Wiener: sparse" time="0.0012">
      <system-out>Wiener: sparse: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 33.
  counts                    0.00e+00  tolerance 0.00e+00  match
  times                     0.00e+00  tolerance 1.00e-08  match
  values                    1.89e-16  tolerance 9.05e-09  match</system-out>
    </testcase>
    <testcase classname="make_dense_gp" name="MakeGPFunctionalData: noise" time="0.0009">
      <system-out>MakeGPFunctionalData: noise: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 252.
  grid                      0.00e+00  tolerance 1.00e-12  match
  noiseless                 1.69e-16  tolerance 9.79e-09  match
  functions                 0.00e+00  tolerance 1.00e-08  match
  scores                    1.51e-16  tolerance 1.00e-08  match
  noisy                     1.75e-16  tolerance 9.91e-09  match</system-out>
    </testcase>
    <testcase classname="make_dense_gp" name="MakeGPFunctionalData: one component" time="0.0008">
      <system-out>MakeGPFunctionalData: one component: known difference. fdapace takes a single eigenvalue for a size. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from a patched package
Values compared: 103.
  grid                      0.00e+00  tolerance 1.00e-12  match
  noiseless                 1.95e-16  tolerance 4.55e-09  match
  functions                 0.00e+00  tolerance 1.00e-08  match
  scores                    2.06e-16  tolerance 6.17e-09  match</system-out>
    </testcase>
    <testcase classname="make_sparse_gp" name="MakeSparseGP: noise" time="0.0016">
      <system-out>MakeSparseGP: noise: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 154.
  curves counts             0.00e+00  tolerance 0.00e+00  match
  curves times              0.00e+00  tolerance 1.00e-08  match
  curves values             3.01e-16  tolerance 8.83e-09  match
  noiseless counts          0.00e+00  tolerance 0.00e+00  match
  noiseless times           0.00e+00  tolerance 1.00e-08  match
  noiseless values          2.98e-16  tolerance 8.90e-09  match
  scores                    3.39e-16  tolerance 5.70e-09  match</system-out>
    </testcase>
    <testcase classname="create_basis" name="CreateBasis: Fourier" time="0.0001">
      <system-out>CreateBasis: Fourier: match.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2), from the unchanged package
Values compared: 40.
  result                    0.00e+00  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="create_basis" name="CreateBasis: Legendre of high degree" time="0.0002">
      <system-out>CreateBasis: Legendre of high degree: known difference. fdapace sums Legendre polynomials from their powers, which loses digits, and fails at a single time. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0; via rpy2; replaced: the helpers in port_remedies.R), from a patched package
Values compared: 144.
  result                    2.81e-16  tolerance 1.19e-09  match</system-out>
    </testcase>
  </testsuite>
</testsuites>
