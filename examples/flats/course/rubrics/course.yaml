format: 1
title: Flats and networks
topics: [flats, networks]
