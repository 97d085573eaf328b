format: 1
title: Flats and networks
topics: [flats, networks]
packages: [matplotlib, scikit-learn, torch]
