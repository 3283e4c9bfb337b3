name: Sample College
repeats: all
