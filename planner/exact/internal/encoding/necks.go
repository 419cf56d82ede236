package encoding

func (e *Encoding) countCrossings() {}
