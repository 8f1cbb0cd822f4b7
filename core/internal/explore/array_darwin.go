package explore

func adviseHugePages([]byte) {}
