# •\
format: pellcheck/1
