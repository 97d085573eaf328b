"""The reference's learners beside scikit-learn's, on the data sets that it bundles."""
